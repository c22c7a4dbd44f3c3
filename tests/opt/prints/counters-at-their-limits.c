/* A multiple of a loop's counter is right even where the counter wraps, or outlives the loop. */
#include <limits.h>
#include <stdio.h>

long until_equal(unsigned from, unsigned to) {
    long sum = 0;
    for (unsigned i = from; i != to; i++) sum += (long)i * 4;
    return sum;
}

long by_threes(unsigned from, unsigned to) {
    long sum = 0, rounds = 0;
    for (unsigned i = from; i < to && ++rounds < 4; i += 3) sum += (long)i * 4;
    return sum;
}

long downward(int from, int to) {
    long sum = 0;
    for (int i = from; i > to; i--) sum += (long)i * 8;
    return sum;
}

int first_zero(const int *a, int n) {
    int i;
    for (i = 0; i < n; i++)
        if (!a[i]) break;
    return i;
}

unsigned product_wraps(unsigned n) {
    unsigned mixed = 0;
    for (unsigned i = 0; i < n; i++) mixed = mixed / 2 ^ i * 0x40000000u;
    return mixed;
}

int main(void) {
    printf("%ld %ld\n", until_equal(UINT_MAX - 1, 2), by_threes(UINT_MAX - 1, UINT_MAX));
    printf("%ld %ld\n", downward(INT_MIN + 2, INT_MIN), downward(0, 5));
    printf("%d %u\n", first_zero((int[]){3, 2, 0, 1}, 4), product_wraps(7));
    return 0;
}
