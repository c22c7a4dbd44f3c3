/* Complex arithmetic (C11 7.3). */
#ifndef __TACC_COMPLEX_H
#define __TACC_COMPLEX_H

#define complex _Complex
#define _Complex_I (__builtin_complex(0.0F, 1.0F))
#define I _Complex_I

#define CMPLX(x, y) __builtin_complex((double)(x), (double)(y))
#define CMPLXF(x, y) __builtin_complex((float)(x), (float)(y))
#define CMPLXL(x, y) __builtin_complex((long double)(x), (long double)(y))

double _Complex cacos(double _Complex __z);
double _Complex casin(double _Complex __z);
double _Complex catan(double _Complex __z);
double _Complex ccos(double _Complex __z);
double _Complex csin(double _Complex __z);
double _Complex ctan(double _Complex __z);
double _Complex cacosh(double _Complex __z);
double _Complex casinh(double _Complex __z);
double _Complex catanh(double _Complex __z);
double _Complex ccosh(double _Complex __z);
double _Complex csinh(double _Complex __z);
double _Complex ctanh(double _Complex __z);
double _Complex cexp(double _Complex __z);
double _Complex clog(double _Complex __z);
double _Complex csqrt(double _Complex __z);
double _Complex conj(double _Complex __z);
double _Complex cproj(double _Complex __z);
double _Complex cpow(double _Complex __base, double _Complex __exponent);
double cabs(double _Complex __z);
double carg(double _Complex __z);
double creal(double _Complex __z);
double cimag(double _Complex __z);

float _Complex cacosf(float _Complex __z);
float _Complex casinf(float _Complex __z);
float _Complex catanf(float _Complex __z);
float _Complex ccosf(float _Complex __z);
float _Complex csinf(float _Complex __z);
float _Complex ctanf(float _Complex __z);
float _Complex cacoshf(float _Complex __z);
float _Complex casinhf(float _Complex __z);
float _Complex catanhf(float _Complex __z);
float _Complex ccoshf(float _Complex __z);
float _Complex csinhf(float _Complex __z);
float _Complex ctanhf(float _Complex __z);
float _Complex cexpf(float _Complex __z);
float _Complex clogf(float _Complex __z);
float _Complex csqrtf(float _Complex __z);
float _Complex conjf(float _Complex __z);
float _Complex cprojf(float _Complex __z);
float _Complex cpowf(float _Complex __base, float _Complex __exponent);
float cabsf(float _Complex __z);
float cargf(float _Complex __z);
float crealf(float _Complex __z);
float cimagf(float _Complex __z);

long double _Complex cacosl(long double _Complex __z);
long double _Complex casinl(long double _Complex __z);
long double _Complex catanl(long double _Complex __z);
long double _Complex ccosl(long double _Complex __z);
long double _Complex csinl(long double _Complex __z);
long double _Complex ctanl(long double _Complex __z);
long double _Complex cacoshl(long double _Complex __z);
long double _Complex casinhl(long double _Complex __z);
long double _Complex catanhl(long double _Complex __z);
long double _Complex ccoshl(long double _Complex __z);
long double _Complex csinhl(long double _Complex __z);
long double _Complex ctanhl(long double _Complex __z);
long double _Complex cexpl(long double _Complex __z);
long double _Complex clogl(long double _Complex __z);
long double _Complex csqrtl(long double _Complex __z);
long double _Complex conjl(long double _Complex __z);
long double _Complex cprojl(long double _Complex __z);
long double _Complex cpowl(long double _Complex __base, long double _Complex __exponent);
long double cabsl(long double _Complex __z);
long double cargl(long double _Complex __z);
long double creall(long double _Complex __z);
long double cimagl(long double _Complex __z);

#if __STDC_VERSION__ >= 202311L
#define __STDC_VERSION_COMPLEX_H__ 202311L
#endif

#endif
