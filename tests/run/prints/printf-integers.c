#include <limits.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

int main(void) {
    const char *flags[] = {"", "-", "+", " ", "#", "0", "-0", "+0", "#0", "+ "};
    const char *sizes[] = {"", "7", ".0", ".4", "7.4"};
    int values[] = {0, 42, -42};
    for (int f = 0; f < 10; f++)
        for (int s = 0; s < 5; s++) {
            for (const char *conversion = "duoxX"; *conversion; conversion++) {
                char format[16];
                sprintf(format, "%%%s%s%c|", flags[f], sizes[s], *conversion);
                for (int v = 0; v < 3; v++)
                    printf(format, values[v]);
            }
            putchar('\n');
        }
    printf("%hhd %hhu %hd %hu\n", 200, -1, 40000, -1);
    printf("%ld %lu %lld %llx\n", LONG_MIN, ULONG_MAX, LLONG_MAX, -1LL);
    printf("%zu %td %jd %i\n", sizeof(int), (ptrdiff_t)-2, (intmax_t)-3, INT_MIN);
    printf("%d %u %ld\n", 0x100000005L, -1, 7);
    printf("[%*d] [%*d] [%.*d] [%.*d]\n", 5, 1, -5, 2, 3, 3, -1, 4);
    printf("%2$s %1$d %1$*3$d\n", 1, "second", 4);
    printf("%p %8p %p\n", NULL, NULL, (void *)0x1234);
}
