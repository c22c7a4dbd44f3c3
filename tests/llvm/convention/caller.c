#include <assert.h>
#include <stdio.h>
#include "types.h"

#define CHECK(T, last) { \
    T a = {0}, b = {0}; \
    a.a = 9, a.last = 10, b.last = 20; \
    T sum = add_##T(-3, a, 1, 2, 1, 2, 3, 4, 5, b, 7); \
    assert(sum.last == 52 && (sum.a == a.a || sum.a == 52)); \
    for (int i = 0; i < 10; i++) \
        add_##T(0, a, 0, 0, 0, 0, 0, 0, 0, b, 0); /* a dropped result must still be taken */ \
    assert(sum_##T(5, a, 1, b, 2, a, 3, b, 4, a, 5) == 85); \
    count++; \
}

int main(void) {
    int count = 0;
    EACH_TYPE(CHECK)
    _Complex long double z = swap_parts(2.5L);
    assert(__real__ z == 0 && __imag__ z == 2.5L);
    assert(negate((__int128)3 << 70) >> 70 == -3);
    printf("%d types agree\n", count);
}
