// An int has 32 bits.
#include <stdio.h>

int main(void) {
    long mask = 0;
    for (int bit = 38; bit < 40; bit++)
        mask |= 1 << bit; // suspect W0924
    printf("%ld\n", mask);
    return 0;
}
