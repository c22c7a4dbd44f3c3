#include <ctype.h>
#include <float.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <wchar.h>
int main(void) {
    char a[20], b[20]; int n, d; float f; unsigned char h;
    n = sscanf("ab,cd 12abc 1e2 ff", "%[^,],%s %d%*[a-c] %f %hhx", a, b, &d, &f, &h);
    printf("%d %s %s %d %g %d\n", n, a, b, d, f, h);
    printf("%-*.*s|%+05d|%#o|%#x|%5c|%%|%" PRId64 "|%hhd\n", 6, 2, "xyz", 42, 8, 255, 'q', INT64_MIN, 300);
    printf("%d %f %g %d\n", snprintf(NULL, 0, "%d", 12345), M_PI, DBL_EPSILON, RAND_MAX);
    printf("%p %s %ld %d\n", (void *)0, strerror(2), CLOCKS_PER_SEC, !!isalpha(EOF));
    printf("%Lf %g %g %d\n", 1.5L, FLT_MAX, M_E * M_SQRT2, isgreater(1.0, 2.0));
    printf("%d %d %d\n", isalpha('a'), isdigit('1'), strcmp(a, b));
    fflush(stdin);
    printf("%s %d %d\n", strcmp("A", "a") ? "no" : "yes", abs(INT_MIN + 1), BUFSIZ);
    return EXIT_SUCCESS;
}
