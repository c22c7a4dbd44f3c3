#include <limits.h>
#include <stdio.h>

typedef unsigned __int128 u128;
enum { WIDTH = 32 - __builtin_clz(1000), SWAPPED = __builtin_bswap16(0x1234) };

#define TRY(op, a, b, type) do { \
    type r; int over = __builtin_##op##_overflow(a, b, &r); \
    printf("%d:%llx ", over, (unsigned long long)r); } while (0)
#define ALL(a, b, type) TRY(add, a, b, type); TRY(sub, a, b, type); TRY(mul, a, b, type); puts("")

int main(void) {
    volatile unsigned x = 0x00f0a000;
    volatile long y = -256;
    printf("%d %x\n", WIDTH, SWAPPED);
    printf("%d %d %d %d %d %d\n", __builtin_popcount(x), __builtin_parity(x), __builtin_clz(x),
           __builtin_ctz(x), __builtin_ffs(x), __builtin_clrsb(x));
    printf("%d %d %d %d %d\n", __builtin_popcountl(y), __builtin_clzll(x), __builtin_ffsl(y),
           __builtin_clrsbl(y), __builtin_ffs(0));
    printf("%x %x %lx\n", __builtin_bswap16(x), __builtin_bswap32(x), __builtin_bswap64(y));

    ALL(INT_MAX, 1, int); ALL(1u, 2u, unsigned); ALL(-1, 1ul, unsigned long); ALL(100, 3, signed char);
    ALL(ULONG_MAX, ULONG_MAX, unsigned long); ALL(LONG_MIN, -1, long); ALL(ULONG_MAX, ULONG_MAX, __int128);
    __int128 least = (u128)1 << 127;
    ALL(least, -1, __int128); ALL(least, least, u128); ALL(~(u128)0, -1, u128); ALL(least, 0, int);
    unsigned sum;
    printf("%d %d\n", __builtin_uadd_overflow(-1, 1, &sum), __builtin_mul_overflow_p(300, 300, (short)0));

    volatile double values[] = {0.0, -0.0, 1e-310, -2.5, __builtin_inf(), -__builtin_huge_val(), __builtin_nan("")};
    for (int i = 0; i < 7; i++) {
        double v = values[i];
        printf("%d%d%d%d%d%d%d%d ", __builtin_isnan(v), __builtin_isinf_sign(v), __builtin_isfinite(v),
               __builtin_isnormal(v), !!__builtin_signbit(v), !!__builtin_signbit((long double)v),
               __builtin_fpclassify(1, 2, 3, 4, 5, v), __builtin_islessgreater(v, 0));
    }
    static const union { float f; unsigned bits; } payload = {__builtin_nanf("0x123")};
    printf("%x\n", payload.bits);

    printf("%d %d %d %d\n", __builtin_constant_p(3 * 4), __builtin_constant_p(x),
           __builtin_types_compatible_p(const int, int), __builtin_types_compatible_p(long, long long));
    printf("%zu\n", sizeof __builtin_choose_expr(WIDTH > 9, (char)1, 2.0));
    char *copy = __builtin_alloca(8);
    __builtin_prefetch(copy, 1);
    __builtin_memcpy(copy, "builtin", 8);
    __builtin_printf("%s %zu %d\n", copy, __builtin_strlen(copy), __builtin_abs(-3));
    if (__builtin_expect(x == 0, 0)) __builtin_unreachable();
#if __has_builtin(__builtin_clz) && !__has_builtin(__builtin_none) && __has_attribute(packed) && !__has_attribute(none)
    puts("known");
#endif
}
