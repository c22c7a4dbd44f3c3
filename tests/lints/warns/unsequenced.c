#define SQUARE(x) ((x) * (x))
struct stack { int items[8], top; struct stack *next; };
int count, pair(int, int);

int slips(int i, int j, int *a, struct stack *s) {
    i = i++ + 1; // warning
    i = ++i; // warning
    a[i] = i++; // warning
    j = i++ + i++; // warning
    j += pair(i, i--); // warning
    count += count++; // warning
    int k = SQUARE(++j); // warning
    s->items[s->top++] = s->top; // warning
    *a = (*a)++; // warning
    a[i] = a[i]++; // warning
    i ^= j ^= i ^= j; // warning
    if ((i = 1) + i) k++; // warning
    return k-- - k; // warning
}

int good(int i, int j, int *a, int *b, struct stack *s, struct stack *t) {
    i = i + 1;
    a[i++] = j++;
    *a++ = *b++;
    i = j = i + j;
    i++, j = i;
    j = i++ && i++;
    j = i++ ? i++ : i--;
    i = pair(i++, j);
    i = (i++, j);
    j = (int)sizeof(i++) + i;
    s->items[s->top++] = t->top;
    s->next = t = s->next;
    while ((i = pair(j, j)) != 0 && i < 9) j++;
    return a[i]++ + a[j];
}
