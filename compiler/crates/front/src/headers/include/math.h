/* Mathematics (C11 7.12). */
#ifndef __TACC_MATH_H
#define __TACC_MATH_H

typedef float float_t;
typedef double double_t;

#define HUGE_VAL (__builtin_huge_val())
#define HUGE_VALF (__builtin_inff())
#define HUGE_VALL ((long double)__builtin_huge_val())
#define INFINITY (__builtin_inff ())
#define NAN (__builtin_nanf (""))

#define FP_NAN 0
#define FP_INFINITE 1
#define FP_ZERO 2
#define FP_SUBNORMAL 3
#define FP_NORMAL 4
#define FP_ILOGB0 (-2147483647 - 1)
#define FP_ILOGBNAN (-2147483647 - 1)

#define MATH_ERRNO 1
#define MATH_ERREXCEPT 2
#define math_errhandling MATH_ERRNO

/* Beyond standard C: the constants of POSIX. */
#define M_E 2.7182818284590452354
#define M_LOG2E 1.4426950408889634074
#define M_LOG10E 0.43429448190325182765
#define M_LN2 0.69314718055994530942
#define M_LN10 2.30258509299404568402
#define M_PI 3.14159265358979323846
#define M_PI_2 1.57079632679489661923
#define M_PI_4 0.78539816339744830962
#define M_1_PI 0.31830988618379067154
#define M_2_PI 0.63661977236758134308
#define M_2_SQRTPI 1.12837916709551257390
#define M_SQRT2 1.41421356237309504880
#define M_SQRT1_2 0.70710678118654752440

int __fpclassify(double __x);
int __fpclassifyf(float __x);
int __finite(double __x);
int __isinf(double __x);
int __isnan(double __x);
int __signbit(double __x);

/* Each of these evaluates its arguments once. A subnormal float is a normal double. */
#define fpclassify(x) _Generic((x), float: __fpclassifyf, long double: __fpclassifyl, default: __fpclassify)(x)
#define isfinite(x) _Generic((x), long double: __finitel, default: __finite)(x)
#define isinf(x) _Generic((x), long double: __isinfl, default: __isinf)(x)
#define isnan(x) __isnan(x)
#define isnormal(x) (fpclassify(x) == FP_NORMAL)
#define signbit(x) __signbit(x)
#define isgreater(x, y) ((x) > (y))
#define isgreaterequal(x, y) ((x) >= (y))
#define isless(x, y) ((x) < (y))
#define islessequal(x, y) ((x) <= (y))
#define islessgreater(x, y) (_Generic((x) - (y), long double: fabsl, default: fabs)((x) - (y)) > 0)
#define isunordered(x, y) (!(!__isnan(x) & !__isnan(y)))

double acos(double __x);
double asin(double __x);
double atan(double __x);
double atan2(double __y, double __x);
double cos(double __x);
double sin(double __x);
double tan(double __x);
double acosh(double __x);
double asinh(double __x);
double atanh(double __x);
double cosh(double __x);
double sinh(double __x);
double tanh(double __x);
double exp(double __x);
double exp2(double __x);
double expm1(double __x);
double frexp(double __x, int *__exponent);
int ilogb(double __x);
double ldexp(double __x, int __exponent);
double log(double __x);
double log10(double __x);
double log1p(double __x);
double log2(double __x);
double logb(double __x);
double modf(double __x, double *__whole);
double scalbn(double __x, int __exponent);
double scalbln(double __x, long __exponent);
double cbrt(double __x);
double fabs(double __x);
double hypot(double __x, double __y);
double pow(double __x, double __y);
double sqrt(double __x);
double erf(double __x);
double erfc(double __x);
double lgamma(double __x);
double tgamma(double __x);
double ceil(double __x);
double floor(double __x);
double nearbyint(double __x);
double rint(double __x);
long lrint(double __x);
long long llrint(double __x);
double round(double __x);
long lround(double __x);
long long llround(double __x);
double trunc(double __x);
double fmod(double __x, double __y);
double remainder(double __x, double __y);
double remquo(double __x, double __y, int *__quotient);
double copysign(double __magnitude, double __sign);
double nan(const char *__tag);
double nextafter(double __x, double __toward);
double nexttoward(double __x, long double __toward);
double fdim(double __x, double __y);
double fmax(double __x, double __y);
double fmin(double __x, double __y);
double fma(double __x, double __y, double __z);

float acosf(float __x);
float asinf(float __x);
float atanf(float __x);
float atan2f(float __y, float __x);
float cosf(float __x);
float sinf(float __x);
float tanf(float __x);
float acoshf(float __x);
float asinhf(float __x);
float atanhf(float __x);
float coshf(float __x);
float sinhf(float __x);
float tanhf(float __x);
float expf(float __x);
float exp2f(float __x);
float expm1f(float __x);
float frexpf(float __x, int *__exponent);
int ilogbf(float __x);
float ldexpf(float __x, int __exponent);
float logf(float __x);
float log10f(float __x);
float log1pf(float __x);
float log2f(float __x);
float logbf(float __x);
float modff(float __x, float *__whole);
float scalbnf(float __x, int __exponent);
float scalblnf(float __x, long __exponent);
float cbrtf(float __x);
float fabsf(float __x);
float hypotf(float __x, float __y);
float powf(float __x, float __y);
float sqrtf(float __x);
float erff(float __x);
float erfcf(float __x);
float lgammaf(float __x);
float tgammaf(float __x);
float ceilf(float __x);
float floorf(float __x);
float nearbyintf(float __x);
float rintf(float __x);
long lrintf(float __x);
long long llrintf(float __x);
float roundf(float __x);
long lroundf(float __x);
long long llroundf(float __x);
float truncf(float __x);
float fmodf(float __x, float __y);
float remainderf(float __x, float __y);
float remquof(float __x, float __y, int *__quotient);
float copysignf(float __magnitude, float __sign);
float nanf(const char *__tag);
float nextafterf(float __x, float __toward);
float nexttowardf(float __x, long double __toward);
float fdimf(float __x, float __y);
float fmaxf(float __x, float __y);
float fminf(float __x, float __y);
float fmaf(float __x, float __y, float __z);

long double acosl(long double __x);
long double asinl(long double __x);
long double atanl(long double __x);
long double atan2l(long double __y, long double __x);
long double cosl(long double __x);
long double sinl(long double __x);
long double tanl(long double __x);
long double acoshl(long double __x);
long double asinhl(long double __x);
long double atanhl(long double __x);
long double coshl(long double __x);
long double sinhl(long double __x);
long double tanhl(long double __x);
long double expl(long double __x);
long double exp2l(long double __x);
long double expm1l(long double __x);
long double frexpl(long double __x, int *__exponent);
int ilogbl(long double __x);
long double ldexpl(long double __x, int __exponent);
long double logl(long double __x);
long double log10l(long double __x);
long double log1pl(long double __x);
long double log2l(long double __x);
long double logbl(long double __x);
long double modfl(long double __x, long double *__whole);
long double scalbnl(long double __x, int __exponent);
long double scalblnl(long double __x, long __exponent);
long double cbrtl(long double __x);
long double fabsl(long double __x);
long double hypotl(long double __x, long double __y);
long double powl(long double __x, long double __y);
long double sqrtl(long double __x);
long double erfl(long double __x);
long double erfcl(long double __x);
long double lgammal(long double __x);
long double tgammal(long double __x);
long double ceill(long double __x);
long double floorl(long double __x);
long double nearbyintl(long double __x);
long double rintl(long double __x);
long lrintl(long double __x);
long long llrintl(long double __x);
long double roundl(long double __x);
long lroundl(long double __x);
long long llroundl(long double __x);
long double truncl(long double __x);
long double fmodl(long double __x, long double __y);
long double remainderl(long double __x, long double __y);
long double remquol(long double __x, long double __y, int *__quotient);
long double copysignl(long double __magnitude, long double __sign);
long double nanl(const char *__tag);
long double nextafterl(long double __x, long double __toward);
long double nexttowardl(long double __x, long double __toward);
long double fdiml(long double __x, long double __y);
long double fmaxl(long double __x, long double __y);
long double fminl(long double __x, long double __y);
long double fmal(long double __x, long double __y, long double __z);

int __fpclassifyl(long double __x);
int __finitel(long double __x);
int __isinfl(long double __x);

/* Extensions to C11. */
#if !defined __STRICT_ANSI__ || defined _POSIX_C_SOURCE || defined _XOPEN_SOURCE || defined _DEFAULT_SOURCE || defined _GNU_SOURCE
int finite(double __x);
#endif

#ifdef _GNU_SOURCE
void sincos(double __x, double *__sine, double *__cosine);
void sincosf(float __x, float *__sine, float *__cosine);
void sincosl(long double __x, long double *__sine, long double *__cosine);
#endif

#if defined _GNU_SOURCE || __STDC_VERSION__ >= 202311L
double exp10(double __x);
float exp10f(float __x);
long double exp10l(long double __x);
#endif

#if __STDC_VERSION__ >= 202311L
#define iszero(x) ((x) == 0)
#define issubnormal(x) (fpclassify(x) == FP_SUBNORMAL)
#define __STDC_VERSION_MATH_H__ 202311L
#define iscanonical(x) ((void)(x), 1)
#define iseqsig(x, y) ((x) == (y))
#define issignaling(x) _Generic((x), float: __issignalingf, long double: __issignalingl, default: __issignaling)(x)
#define FP_LLOGB0 (-9223372036854775807L - 1)
#define FP_LLOGBNAN (-9223372036854775807L - 1)

/* Only native code has these. */
#define __tacc_math_functions(type, suffix) \
    type acospi##suffix(type), asinpi##suffix(type), atanpi##suffix(type), \
        cospi##suffix(type), sinpi##suffix(type), tanpi##suffix(type), \
        exp10m1##suffix(type), exp2m1##suffix(type), log10p1##suffix(type), \
        log2p1##suffix(type), logp1##suffix(type), rsqrt##suffix(type), \
        roundeven##suffix(type), nextup##suffix(type), nextdown##suffix(type); \
    type atan2pi##suffix(type, type), powr##suffix(type, type), fmaximum##suffix(type, type), \
        fminimum##suffix(type, type), fmaximum_mag##suffix(type, type), fminimum_mag##suffix(type, type), \
        fmaximum_num##suffix(type, type), fminimum_num##suffix(type, type), fmaximum_mag_num##suffix(type, type), \
        fminimum_mag_num##suffix(type, type); \
    type compoundn##suffix(type, long long), pown##suffix(type, long long), rootn##suffix(type, long long); \
    long llogb##suffix(type); \
    int canonicalize##suffix(type *, const type *), __issignaling##suffix(type);

    __tacc_math_functions(float, f)
    __tacc_math_functions(double, )
    __tacc_math_functions(long double, l)

#define __tacc_narrowing_functions(result, prefix, type, suffix) \
    result prefix##add##suffix(type, type), prefix##sub##suffix(type, type), \
        prefix##mul##suffix(type, type), prefix##div##suffix(type, type), \
        prefix##fma##suffix(type, type, type), prefix##sqrt##suffix(type);

    __tacc_narrowing_functions(float, f, double, )
    __tacc_narrowing_functions(float, f, long double, l)
    __tacc_narrowing_functions(double, d, long double, l)
#endif

#endif
