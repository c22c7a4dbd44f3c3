#include <complex.h>
#include <stdio.h>
#include <tgmath.h>

#define SHOW(z) do { double complex v = (z); printf("%g%+gi ", creal(v), cimag(v)); } while (0)

static double complex root = (1.0 + 2.0 * I) * (3.0 - I) / (1.0 + I);
static struct { char c; float complex z; } holder = {'c', 2};

static long double complex scaled(long double complex z, int by) { return z * by; }

int main(void) {
    double complex a = 3 + 4 * I;
    float complex b = CMPLXF(1, -2);
    SHOW(root); SHOW(holder.z); SHOW(a + b); SHOW(a - b); SHOW(a * b); SHOW(a / b); SHOW(2 / b);
    SHOW(1 - a); SHOW(-a); SHOW(~a); SHOW(scaled(a, 2)); SHOW(a ? b : 0);
    puts("");
    double complex row[2] = {a, b}, *p = row;
    *p++ *= b;
    __imag__ row[1] = 9;
    SHOW(row[0]); SHOW((*p)++); SHOW(row[1]);
    double real = 1;
    real += a;
    printf("%g %d %d %d %d %d\n", real, a == b, a != 3, !a, (int)a, (_Bool)(0 + 1.0i));
    _Complex int whole = 7 + 2i;
    whole = whole * whole / (1 + 1i);
    printf("%d %d %zu %zu\n", __real__ whole, __imag__ whole, sizeof whole, sizeof(a + 1.0L));
    printf("%g %g %zu\n", fabs(a), cimag(sqrt(-4.0 + 0 * I)), sizeof sqrt(2.0f));
    SHOW(CMPLX(INFINITY, 0) * CMPLX(1, 1));
    puts("");
}
