// Counts past the width of a type, and floating values past its range.
#include <math.h>
#include <stdio.h>

int main(void) {
    int width = 32, negative = -1, n = 1;
    long far = 1L << 32;
    printf("%d\n", 1 << width); // suspect W0924
    printf("%u\n", 8u >> width); // suspect W0924
    printf("%d\n", 8 >> negative); // suspect W0924
    printf("%lu\n", 1ul << 2 * width); // suspect W0924
    printf("%d\n", 1 << far); // suspect W0924
    printf("%d\n", (int)((unsigned __int128)1 << 4 * width)); // suspect W0924

    double edge = 2147483648.0;
    printf("%d\n", (int)edge); // suspect W0925
    printf("%u\n", (unsigned)(double)negative); // suspect W0925
    printf("%d\n", (unsigned char)(width * 8.0f)); // suspect W0925
    printf("%ld\n", (long)(edge * edge * 2)); // suspect W0925
    printf("%d\n", (int)(long double)edge); // suspect W0925
    printf("%d\n", (int)NAN); // suspect W0925
    n *= edge; // suspect W0925
    return n == 1;
}
