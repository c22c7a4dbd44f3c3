/* The checker reads a format as printf and scanf do. */
#include <stdint.h>
#include <stdio.h>
#include <wchar.h>

void print(int32_t number, int64_t large, int_fast16_t fast, wchar_t *wide) {
    printf("%w32d %w64x %wf16d %w8u\n", number, large, fast, number);
    printf("%qd %Zu %'d %#B %S %C\n", large, sizeof large, number, number, wide, *wide);
    printf("%2$w64d %1$*1$d costs 5$\n", number, large);
    printf("%w64d\n", number); // warning
    printf("%w7d\n", number); // warning
    printf("%2$s %1$d\n", number, large); // warning
    printf("%2$d\n", number); // warning
    printf("%d costs 5$\n", large); // warning
    printf("%5-d\n", number); // warning
}

void scan(int16_t *small, unsigned *bits, char *text) {
    scanf("%w16d %*w64d %b %3[]%]", small, bits, text);
    scanf("%w32d", small); // warning
    scanf("%.2d", bits); // warning
    scanf("%3[abc", text); // warning
}
