/* As in gcc, a bit-field with no name puts its eight bytes in an integer register, unless it
   has no bits and is in a struct. So does an array of no integers that starts within them. */
#include <stdio.h>
#include <string.h>

struct padded { float f; int : 8; };
struct split { float a; int : 0; float b; };
union either { float f; int : 0; };
struct tailed { float f; int rest[0]; };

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
    void (*volatile third)(union either, double) = (void (*)(union either, double))in_integer;
    void (*volatile fourth)(struct tailed, double) = (void (*)(struct tailed, double))in_integer;
    first((struct padded){1.5}, 2);
    second((struct split){3, 4}, 5);
    third((union either){6}, 7);
    fourth((struct tailed){8}, 9);
}
