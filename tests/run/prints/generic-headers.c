/* The headers that are made of type-generic macros. */
#include <float.h>
#include <stdatomic.h>
#include <stdbit.h>
#include <stdckdint.h>
#include <stdio.h>
#include <tgmath.h>

int main(void)
{
    float small = 2;
    long double large = LDBL_MAX;
    double complex z = 3 + 4 * I;
    printf("%zu %zu %zu %zu %zu\n", sizeof sqrt(small), sizeof sqrt(2), sizeof pow(small, large), sizeof exp(z), sizeof fabs(z));
    printf("%g %g %g %g\n", fabs(z), cimag(sqrt(z)), creal(2.5), cimag(conj(z) / CMPLX(0, 1)));
    printf("%Lg %Lg %d %d\n", sqrt(large), cimag(CMPLXL(large, 1) * CMPLXL(0, 0.5)), isinf(large), 1 + LDBL_EPSILON > 1);

    atomic_int count = 1;
    atomic_flag flag = ATOMIC_FLAG_INIT;
    int expected = 1;
    atomic_store(&count, atomic_load(&count) + 1);
    printf("%d ", atomic_compare_exchange_strong(&count, &expected, 5));
    printf("%d ", expected);
    printf("%d ", atomic_exchange(&count, 9));
    printf("%d ", atomic_fetch_add(&count, 1));
    printf("%d ", atomic_flag_test_and_set(&flag));
    printf("%d %d\n", atomic_flag_test_and_set(&flag), count);

    unsigned char bits = 0x2c;
    printf("%u %u %u %u ", stdc_leading_zeros(bits), stdc_trailing_ones(bits), stdc_first_leading_one(bits), stdc_first_trailing_one(bits));
    printf("%u %u %u %u ", stdc_count_zeros(bits), stdc_bit_width(bits), stdc_bit_floor(bits), stdc_bit_ceil(bits));
    printf("%u %u %d\n", stdc_leading_ones(~0UL), stdc_trailing_zeros(0U), stdc_has_single_bit(64U));
    printf("%d ", ckd_add(&bits, 200, 100));
    printf("%d\n", bits);
    return 0;
}
