/* As in gcc, a bit-field with no name puts its eight bytes in an integer register, unless it has no bits. */
#include <stdio.h>
#include <string.h>

struct padded { float f; int : 8; };
struct split { float a; int : 0; float b; };

static void in_integer(long bits, double other) {
    float f;
    memcpy(&f, &bits, sizeof f);
    printf("%g %g\n", f, other);
}

static void in_sse(double bits, long other) {
    float f[2];
    memcpy(f, &bits, sizeof f);
    printf("%g %g %ld\n", f[0], f[1], other);
}

int main(void) {
    void (*volatile first)(struct padded, double) = (void (*)(struct padded, double))in_integer;
    void (*volatile second)(struct split, long) = (void (*)(struct split, long))in_sse;
    first((struct padded){1.5}, 2);
    second((struct split){3, 4}, 5);
}
