#include <stdarg.h>
#include <stdio.h>
old(a, b, c) char a; float b; double *c; { return a + b + *c; }
int (*pick(int n))(int, ...);
struct big { long a[5]; }; struct two { float x; char y; };
int total(int n, ...) {
    va_list list, again; va_start(list, n); va_copy(again, list);
    long sum = va_arg(list, struct big).a[4];
    sum += va_arg(list, struct two).y;
    sum += va_arg(list, long double);
    sum += va_arg(again, struct big).a[0];
    va_end(list); va_end(again); return sum;
}
int (*pick(int n))(int, ...) { return n ? total : 0; }
int tentative[]; extern int later; int *address = &later + 1 - 1; int later = 3;
static const char *const words[][2] = {{"a", "b" + 1}, [2] = {&"xyz"[1]}};
struct bits { signed a : 3; unsigned b : 5, : 0; _Bool c : 1; long d : 40; enum { E0, E1, E2 } e : 2; } bits = {-2, 33, 4, -5, E2};
void matrix(int r, int c, int m[static r][c]) { c = 99; printf("%zu %d\n", sizeof m[0], m[1][1]); }
inline int twice(int x) { return 2 * x; } extern int twice(int);
int main() {
    double d = 1.5;
    printf("%d\n", old('a', 2.5f, &d));
    printf("%d\n", pick(1)(0, (struct big){{1, 2, 3, 4, 5}}, (struct two){1, 7}, 20.5L));
    printf("%d %d %s %d\n", tentative[0], *address, words[2][0], *words[0][1]);
    printf("%d %d %d %ld %d %zu\n", bits.a, bits.b, bits.c, (long)bits.d, bits.e, sizeof bits);
    int m[2][3] = {[1][1] = 8}; matrix(2, 3, m);
    int n = 2; typedef char row[n++]; row r1; n = 10; row r2;
    printf("%zu %zu %d %d\n", sizeof r1, sizeof r2, n, twice(4));
    printf("%d %s %zu %d\n", 'ab', __func__, sizeof(L"ab"), -1 < sizeof(int));
    printf("%lu %g\n", (unsigned long)1.8e19, (double)18446744073709551615ul);
    return 0;
}
