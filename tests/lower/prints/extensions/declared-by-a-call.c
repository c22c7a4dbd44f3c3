/* A call declares an unknown function for the rest of its block. */
#include <stdio.h>

int main(void) {
    int first = twice(1);
    int (*plain)() = twice;
    static int (*kept)() = &twice;
    printf("%d %d %d %d\n", first, plain(2), (*twice)(3), kept == plain);
    srand(1);
    if (srand) puts("srand has an address");
    double root = sqrt(4);
    double (*exact)(double) = sqrt;
    printf("%g %g\n", root, exact(9));
    int twice(int);
    return twice(0);
}

int twice(int n) { return 2 * n; }
