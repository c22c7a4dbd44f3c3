// Only for --run: some versions of glibc drop the zeros of `%#g` when it rounds up.
#include <float.h>
#include <math.h>
#include <stdio.h>

/* For %#g of 999999.75, the expected output has the six digits that C11 7.21.6.1 asks for.
 * glibc 2.36 drops the zeros. */
int main(void) {
    const char *formats[] = {"%f", "%.0f", "%#.0f", "%+012.3f", "%-9.1F", "%e", "%.0e", "%#.0E",
                             "% 015.2e", "%g", "%.0g", "%#g", "%.17g", "%010G", "%a", "%.0a",
                             "%#.0a", "%.2A", "%020a", "%.15a"};
    double values[] = {0, -0.0, 0.5, 1.5, 2.5, 0.1, -123.456, 999999.25, 999999.75, 1e-4, 1e-5, 1e21,
                       DBL_MIN, 5e-324, INFINITY, -INFINITY, NAN};
    for (unsigned v = 0; v < sizeof values / sizeof *values; v++) {
        for (unsigned f = 0; f < sizeof formats / sizeof *formats; f++) {
            printf(formats[f], values[v]);
            putchar('|');
        }
        putchar('\n');
    }
    printf("%f\n%.60f\n", DBL_MAX, 0.1);
    printf("%Lf %Lg %La %La %.0La %lf\n", 1.25L, 1e10L, 1.0L, 0.375L, 15.75L, 2.0f);
    printf("%d\n", snprintf(NULL, 0, "%.70000f %.70000e", 1.0, 1.0));
}
