// Arithmetic at the very edge of its type, or that wraps by right.
#include <limits.h>
#include <stdatomic.h>
#include <stdio.h>

struct field { int narrow : 4, top : 28; };

int main(void) {
    int most = INT_MAX, least = INT_MIN, top = 31, result;
    unsigned all = UINT_MAX;
    signed char byte = 127;
    byte++;
    printf("%d %d %d %u %u\n", most + least, -most - 1, byte, all + 1, all * all);
    printf("%d %d %d %lu\n", 1 << top, -1 << top, least >> top, ULONG_MAX << 63);
    printf("%d %ld\n", (int)(most + 1L), (long)most * most);

    struct field field = {7, -1};
    field.narrow++;
    printf("%d %d\n", field.narrow, field.top);
    atomic_int counter = INT_MAX;
    atomic_fetch_add(&counter, 1);
    printf("%d %d\n", counter, __builtin_mul_overflow(most, most, &result));

    double nearly = 2147483647.9;
    printf("%d %d %u %d\n", (int)nearly, (int)(-nearly - 1), (unsigned)(nearly / -1e10), (_Bool)1e30);
    printf("%ld %u\n", (long)(double)LONG_MIN, (unsigned)(long double)all);

    // The optimizer may compute these early, or in another order.
    long total = 0;
    for (int i = 0; i < top - 31; i++) total += most * top + (1 << most) + (int)(nearly * top);
    for (int i = 0; i < 3; i++) total += i * 1000000000;
    volatile int low = least;
    printf("%ld %d\n", total, low + INT_MAX + INT_MAX);
    return 0;
}
