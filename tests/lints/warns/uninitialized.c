#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
struct point { int x, y; };
int use(int);

int slips(const int *a, int n) {
    int total, product, most, sum, choice, i, count, own = own + 1; // warning
    int *slot;
    char *text;
    struct point *p;
    for (int k = 0; k < n; k++) {
        total += a[k]; // warning
        product *= a[k]; // warning
        if (a[k] > most) most = a[k]; // warning
        if (k % 2) sum = sum + 1; else sum = sum + 2; // warning
        if (a[k]) count++; // warning
    }
    while (choice != 0) scanf("%d", &choice); // warning
    for (; i < n; i++) use(i); // warning
    *slot = 3; // warning
    strcpy(text, "hello"); // warning
    p->x = 1; // warning
    return total + product + most + sum + count + own;
}

int with_a_flag(int n) {
    int counts[10], price, other, result, found;
    struct point p;
    counts[n]++; // warning -Wall
    p.x += 1; // warning -Wall
    if (n > 1) other = 1; else use(other); // warning -Wall
    if (n > 17) price = 10; else if (n > 3) price = 5;
    if (n == 1) puts("one");
    use(price); // warning -Wall
    for (int i = 0; i < n; i++) if (use(i)) found = 1;
    if (found) puts("found"); // warning -Wall
    switch (n) {
    case 0: result = 1; break;
    default: puts("unknown");
    }
    return result; // warning -Wall
}

int good_branches(int n) {
    int a, b, c, d, e, f, g, h = h, unused, *p = malloc(sizeof *p);
    (void)unused;
    if (n) a = 1; else a = 2;
    if (n > 1) b = 1;
    if (n > 1) use(b);
    if (n > 2 && (c = use(n)) > 0) use(c);
    if (n < 9) d = 1; else exit(1);
    if (n == 4) e = 1;
    if (n != 4) return 0;
    switch (n) {
    case 0: f = 1; break;
    case 1: f = 2; break;
    }
    if (sizeof(int) == 1) use(g);
    free(p);
    return a + d + e + f + h;
}

int good_loops(const int *a, int n) {
    int last, first, seen, most, step, found, row[9];
    for (int i = 0; i < n; i++) {
        if (i > 0) use(last);
        last = a[i];
        if (i == 0) first = a[i];
        use(first);
        if (i == 0 || a[i] > most) most = a[i];
        for (int j = 0; j < i; j++) use(row[j]);
        row[i] = i;
    }
    for (int i = 0; i < n; i += step) {
        if (i == 0) { seen = step = 1; continue; }
        use(seen);
    }
    do found = use(n); while (!found);
    return found + most;
}

int good_stores(int n, jmp_buf escape) {
    int read, aliased, jumped, output, *alias = &aliased;
    volatile int again;
    struct point p, copy;
    char line[9];
    scanf("%d", &read);
    *alias = 1;
    copy = p;
    (void)(&p)->y;
    p.x = 1;
    fgets(line, sizeof line, stdin);
    if (setjmp(escape)) return again;
    again = 1;
    goto set;
get:
    return jumped + read + aliased + p.x + line[0] + (int)sizeof output + (int)sizeof copy;
set:
    jumped = n;
    goto get;
}

int good_output(void) {
    int output;
    __asm__("" : "=r"(output));
    return output;
}
