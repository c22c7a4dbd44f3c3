#include <stdarg.h>
#include "types.h"

#define DEFINE(T, last) \
    T add_##T(signed char n, T early, long i, long j, double p, double q, double r, double s, double t, \
              T late, int after) { \
        early.last += late.last + n + i + j + p + q + r + s + t + after; \
        return early; \
    } \
    long sum_##T(int count, ...) { \
        va_list list; \
        va_start(list, count); \
        long sum = 0; \
        while (count--) { \
            sum += va_arg(list, T).last; \
            sum += va_arg(list, int); \
        } \
        va_end(list); \
        return sum; \
    }
EACH_TYPE(DEFINE)

_Complex long double swap_parts(_Complex long double z) {
    _Complex long double swapped = __imag__ z;
    __imag__ swapped = __real__ z;
    return swapped;
}

__int128 negate(__int128 n) { return -n; }
