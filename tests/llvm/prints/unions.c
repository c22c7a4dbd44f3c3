// Bytes that are written as one type and read as another.
#include <stdio.h>

static volatile double one = 1.0;

int main(void) {
    union { double whole; float low; } a = {one + 0x1p-22};
    union { long double whole; unsigned long significand; } b = {one};
    union { long whole; float low; } c = {(long)one * 0x40400000};
    printf("%g %lx %g\n", a.low, b.significand, c.low);
}
