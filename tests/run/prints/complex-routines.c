/* The functions of complex.h and libgcc's routines, which take and give blocks of two parts. */
#include <math.h>
#include <stdio.h>

typedef struct { double real, imaginary; } pair;
typedef struct { float real, imaginary; } small_pair;

pair __muldc3(double, double, double, double), __divdc3(double, double, double, double);
small_pair __mulsc3(float, float, float, float), __divsc3(float, float, float, float);
pair csqrt(pair), cexp(pair), clog(pair), csin(pair), ccos(pair), ctan(pair), csinh(pair), ccosh(pair);
pair ctanh(pair), casin(pair), cacos(pair), catan(pair), casinh(pair), cacosh(pair), catanh(pair);
pair conj(pair), cproj(pair), cpow(pair, pair);
small_pair csqrtf(small_pair);
double cabs(pair), carg(pair);

static void show(double real, double imaginary)
{
    printf(" (%.10g %.10g)", isnan(real) ? NAN : real, isnan(imaginary) ? NAN : imaginary);
}

#define SHOW(call) show((call).real, (call).imaginary)

int main(void)
{
    pair (*functions[])(pair) = {csqrt, cexp, clog, csin, ccos, ctan, csinh, ccosh, ctanh,
                                 casin, cacos, catan, casinh, cacosh, catanh, conj, cproj};
    pair points[] = {{0.5, -1.25}, {-2, 0.0}, {-2, -0.0}, {-0.0, 3}, {1e-9, 1e-9}, {-INFINITY, 1}};
    for (int f = 0; f < 17; f++) {
        for (int p = 0; p < 6; p++)
            SHOW(functions[f](points[p]));
        putchar('\n');
    }
    SHOW(cpow(points[0], points[3]));
    SHOW(csqrtf((small_pair){-3, 4}));
    show(cabs(points[0]), carg(points[2]));
    putchar('\n');

    SHOW(__muldc3(1, 2, 3, 4));
    SHOW(__muldc3(INFINITY, NAN, 1, -1));
    SHOW(__mulsc3(1, 2, 3, 4));
    SHOW(__divsc3(1e30f, 2e30f, 3e30f, 4e30f));
    SHOW(__divdc3(1e308, 1e308, 1e308, 1e308));
    SHOW(__divdc3(1, -1, 0, 0));
    SHOW(__divdc3(1, 1, INFINITY, INFINITY));
    SHOW(__divdc3(INFINITY, NAN, 1, 1));
    putchar('\n');
    return 0;
}
