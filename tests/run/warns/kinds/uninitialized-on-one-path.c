// The result is set only for positive input.
#include <stdio.h>

static void classify(int n, int *out) {
    if (n > 0) *out = 1;
}

static int sign(int n) {
    int result;
    classify(n, &result);
    return result;
}

int main(void) {
    printf("%d\n", sign(1));
    if (sign(0) > 5) // suspect W0921
        puts("odd");
    return 0;
}
