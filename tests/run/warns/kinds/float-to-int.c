// The value does not fit an int.
#include <stdio.h>

int main(void) {
    double big = 1e12;
    int n = big; // suspect W0925
    printf("%d\n", n);
    return 0;
}
