#include <stdarg.h>
#include <stdio.h>

static int scan(const char *text, const char *format, ...) {
    va_list list;
    va_start(list, format);
    int count = vsscanf(text, format, list);
    va_end(list);
    return count;
}

int main(void) {
    int a = 0, b = 0, c = 0, n;
    unsigned u;
    long l;
    short h;
    signed char tiny;
    float f;
    double d;
    long double wide;
    char word[16], other[16], letter;
    void *pointer;

    n = sscanf(" 12 -0x1f 017", "%d%i%i", &a, &b, &c);
    printf("%d: %d %d %d\n", n, a, b, c);
    n = sscanf("12345ff -1", "%2d%*1d%2o%x%hd", &a, &b, &u, &h);
    printf("%d: %d %d %u %d\n", n, a, b, u, h);
    n = sscanf("99999999999999999999 300", "%ld %hhd", &l, &tiny);
    printf("%d: %ld %d\n", n, l, tiny);
    n = sscanf("1.5e2 -0x1.8p1 inf", "%f %la %Lg", &f, &d, &wide);
    printf("%d: %g %g %Lg\n", n, f, d, wide);
    n = sscanf("3.14159", "%4lf%d", &d, &a);
    printf("%d: %g %d\n", n, d, a);
    n = scan("key = some value;x", "%[a-z] = %[^;];%c%n", word, other, &letter, &a);
    printf("%d: %s, %s, %c, %d\n", n, word, other, letter, a);
    n = sscanf("]-a^z", "%[]-]%[a^]", word, other);
    printf("%d: %s %s\n", n, word, other);
    n = sscanf("abcdef 50 %", "%3s%2c%*s%d%%", word, other, &a);
    printf("%d: %s %.2s %d\n", n, word, other, a);
    sprintf(word, "%p", (void *)0xabc);
    n = sscanf(word, "%p", &pointer);
    printf("%d: %p\n", n, pointer);

    printf("%d %d %d %d\n", sscanf("", "%d", &a), sscanf("  ", " %c", &letter),
           sscanf("x", "%d", &a), sscanf("1", "%d %d", &a, &b));
    printf("%d %d %d\n", sscanf("-", "%d", &a), sscanf("a", "b"), sscanf("", "b"));

    while ((n = scanf("%d", &a)) == 1)
        printf("read %d\n", a);
    printf("%d, then %c\n", n, getchar());
    n = scanf("%15s %15[^\n]", word, other);
    printf("%d: %s/%s\n", n, word, other);
    n = scanf("%d", &a);
    printf("%d %d\n", n, feof(stdin));
}
