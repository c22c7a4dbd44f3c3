#include <errno.h>
#include <math.h>
#include <stdio.h>

int main(void) {
    double (*unary[])(double) = {acos, asin, atan, cos, sin, tan, acosh, asinh, atanh, cosh, sinh,
                                 tanh, exp, exp2, expm1, log, log10, log1p, log2, logb, cbrt, fabs,
                                 sqrt, erf, erfc, lgamma, tgamma, ceil, floor, nearbyint, rint,
                                 round, trunc};
    double (*binary[])(double, double) = {atan2, hypot, pow, fmod, remainder, copysign, fdim, fmax,
                                          fmin, nextafter};
    double values[] = {0.3, 2.5, -1.5, -0.0};
    for (unsigned f = 0; f < sizeof unary / sizeof *unary; f++)
        for (int v = 0; v < 4; v++) {
            errno = 0;
            double result = unary[f](values[v]);
            printf("%.12g,%d%c", isnan(result) ? NAN : result, errno, v == 3 ? '\n' : ' ');
        }
    for (unsigned f = 0; f < sizeof binary / sizeof *binary; f++)
        for (int v = 0; v < 3; v++) {
            errno = 0;
            double result = binary[f](values[(v + 1) % 3], values[v]);
            printf("%.12g,%d%c", isnan(result) ? NAN : result, errno, v == 2 ? '\n' : ' ');
        }

    volatile double two = 2, large = 1000;
    int exponent, quotient;
    double whole, fraction = frexp(large, &exponent), rest = remquo(large, 7, &quotient);
    float whole_float, part = modff(-2.75f, &whole_float);
    printf("%g %d %g %d %g %g ", fraction, exponent, rest, quotient, part, whole_float);
    printf("%g\n", modf(two + 0.25, &whole));
    printf("%g %g %d %ld %ld %g\n", ldexp(two, 4), scalbln(two, -2), ilogb(large), lrint(two + 0.5),
           lround(two + 0.5), fma(two, 3, 4));
    printf("%.9g %a %Lg %Lg\n", sqrtf(two), nextafterf(two, 3), powl(two, 10), ceill(two + 0.5));
    printf("%d %d %d %d\n", fpclassify(1e-40f) == FP_SUBNORMAL, !!isinf(HUGE_VAL), !!signbit(-two), isfinite(nan("")));
    errno = 0;
    printf("%g ", exp(large));
    printf("%d ", errno == ERANGE);
    printf("%f\n", sqrt(-two));
}
