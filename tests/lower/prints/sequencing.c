#include <stdio.h>
struct P { int x, y; char tag[4]; };
static int g;
static int bump(void) { return ++g; }
static struct P make(int n) { return (struct P){n, n + 1, "ab"}; }
static struct P swap(struct P p) { int t = p.x; p.x = p.y; p.y = t; return p; }
int main(void) {
    int a = 1, b = 2, c;
    c = (a = b, b = 9, a);
    printf("%d %d %d\n", a, b, c);
    g = 5;
    c = g ? g : bump();
    switch (g) { case 5: g = 6; case 6: printf("fell %d\n", c); }
    g += bump();
    printf("%d\n", g);
    struct P p = make(1), q = p;
    p = swap(p);
    p = (struct P){p.y, p.x};
    printf("%d %d %s|%s\n", p.x, p.y, make(3).tag, p.tag);
    q = p = make(7);
    (a ? &p : &q)->x = 4;
    printf("%d ", (a ? p : q).x);
    printf("%d %d\n", (p = q).y, make(2).tag[1]);
    int v[3] = {1, 2, 3}, *w = v, i = 0;
    *w++ += 10;
    v[i++] <<= 1;
    i[v] *= -1;
    printf("%d %d %d %d\n", v[0], v[1], *w, i);
    unsigned char u = 250; _Bool t = 0; float f = 16777216;
    u += 10.7; t--; t += 2; f++; i /= 0.3;
    printf("%d %d %.1f %d\n", u, t, f, i);
    struct P *self = &(struct P){.x = 1};
    for (i = 0; i < 3; i++) { int *z = (int[2]){i}; z[1] += 5; self->x += z[0] + z[1]; }
    printf("%d\n", self->x);
    return 0;
}
