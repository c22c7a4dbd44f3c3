/* Arguments that do not fit the format. */
#include <stdio.h>
#include <string.h>
void f(int n, double d, char c, long l, char *s) {
    float r;
    char name[8];
    scanf("%d", n); // warning
    scanf("%f", &d); // warning
    scanf("%lf", &r); // warning
    scanf("%s", &name); // warning
    scanf("%d %d", &n); // warning
    printf("%d\n", d); // warning
    printf("%f\n", n); // warning
    printf("%s\n", c); // warning
    printf("%c\n", s); // warning
    printf("%d\n", &n); // warning
    printf("%d\n", strlen(s)); // warning
    printf("%d\n"); // warning
    printf("sum\n", n); // warning
    printf("100%"); // warning
    fprintf(stderr, "%d\n", l); // warning
    scanf("%7s %*d %c %lf %f %[^]\n]", name, &c, &d, &r, s);
    printf("%-*.*f %c %ld %zu %p %x %%\n", n, n, r, c, l, strlen(s), (void *)s, n);
}
