#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    const char *integers[] = {"  42x", "-17", "+0x1F", "0x", "0xg", "089", "zz", "", "-", "- 1",
                              "9223372036854775807", "9223372036854775808", "-9223372036854775808",
                              "-9223372036854775809", "18446744073709551616"};
    int bases[] = {0, 10, 16, 36};
    char *end;
    for (unsigned i = 0; i < sizeof integers / sizeof *integers; i++) {
        for (int b = 0; b < 4; b++) {
            errno = 0;
            long value = strtol(integers[i], &end, bases[b]);
            printf("%ld,%d,%d ", value, (int)(end - integers[i]), errno);
        }
        errno = 0;
        unsigned long value = strtoul(integers[i], NULL, 0);
        printf("%lu,%d\n", value, errno);
    }
    const char *reals[] = {"1", " -1.5e3x", ".5", "5.", ".", "1e", "1e+", "0x", "0x.", "0x.8p1",
                           "0x1p", "0x1.00000000000008p0", "0x1.000000000000080000000000000000001p0",
                           "0x1p-1074", "0x1.8p-1074", "0x1p-1076", "0x1p1024", "1e400", "1e-400",
                           "1e-310", "0e999999999999999999999", "1.00000005960464477539062500001",
                           "INFINITY", "infin", "-nan", "nan(1", "nope", "00.10"};
    for (unsigned i = 0; i < sizeof reals / sizeof *reals; i++) {
        errno = 0;
        double value = strtod(reals[i], &end);
        printf("%a,%d,%d ", value, (int)(end - reals[i]), errno);
        errno = 0;
        value = strtof(reals[i], NULL);
        printf("%a,%d\n", value, errno);
    }
    printf("%d %ld %lld %g %Lg\n", atoi(" 12abc"), atol("-5"), atoll("x"), atof("2.5"), strtold("8", NULL));
    printf("%" PRIdMAX "\n", strtoimax("101", NULL, 2));
}
