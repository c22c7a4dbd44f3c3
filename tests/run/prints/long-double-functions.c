/* Each `l` function, on operands that a double cannot hold. The last digit or two may differ
   from one library to another, so they are not shown. */
#include <complex.h>
#include <errno.h>
#include <math.h>
#include <stdio.h>

static volatile long double operands[] = {0.3L, -2.7L, 1 + 0x1p-60L, 37.1L, 1e-400L, 1e400L};
#define EACH(x) for (long double *it = (long double *)operands, x; it < operands + 6 && (x = *it, 1); it++)

static void show(long double x) {
    if (isnan(x)) printf(" nan");
    else printf(" %.17Lg", x);
}

#define REAL(name, call) printf(name); EACH(x) show(call); puts("")
#define UNARY(f) REAL(#f, f(x))
#define COMPLEX(f) printf(#f); EACH(x) { long double complex z = f(CMPLXL(x, 0.7L)); show(creall(z)); show(cimagl(z)); } puts("")

int main(void) {
    UNARY(sinl); UNARY(cosl); UNARY(tanl); UNARY(asinl); UNARY(acosl); UNARY(atanl);
    UNARY(sinhl); UNARY(coshl); UNARY(tanhl); UNARY(asinhl); UNARY(acoshl); UNARY(atanhl);
    UNARY(expl); UNARY(exp2l); UNARY(expm1l); UNARY(logl); UNARY(log2l); UNARY(log10l); UNARY(log1pl);
    UNARY(cbrtl); UNARY(erfl); UNARY(erfcl); UNARY(lgammal); UNARY(tgammal);
    REAL("powl", powl(x, 2.5L)); REAL("powl", powl(x, -3)); REAL("powl", powl(0.9L, x));
    REAL("atan2l", atan2l(x, -1e401L)); REAL("hypotl", hypotl(x, x));
    REAL("cabsl", cabsl(CMPLXL(x, x))); REAL("cargl", cargl(CMPLXL(x, 1e-399L)));
    COMPLEX(csqrtl); COMPLEX(cexpl); COMPLEX(clogl); COMPLEX(csinl); COMPLEX(ccoshl); COMPLEX(ctanhl);
    COMPLEX(casinl); COMPLEX(cacoshl); COMPLEX(catanl);
    printf("%.0Lf %Lg\n", tgammal(operands[2] * 0 + 26), powl(operands[2] * 0 + 4, 0.5L));
    errno = 0;
    show(expl(-operands[5]));
    printf(" %d\n", errno == ERANGE);
    return 0;
}
