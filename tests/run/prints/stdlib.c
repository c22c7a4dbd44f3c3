#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    unsigned seeds[] = {0, 42, 4000000000u};
    printf("%d\n", rand());
    for (int s = 0; s < 3; s++) {
        srand(seeds[s]);
        for (int i = 0; i < 4; i++)
            printf("%d ", rand());
        putchar('\n');
    }
    div_t small = div(-7, 2);
    ldiv_t large = ldiv(10000000000, -3);
    printf("%d %d %ld %ld %lld\n", small.quot, small.rem, large.quot, large.rem, lldiv(9, 4).rem);
    printf("%d %ld %jd\n", abs(-3), labs(-4), imaxabs(-5));
    printf("%d %d %d\n", !getenv("NO_SUCH_VARIABLE"), !getenv(""), !getenv("A=B"));
}
