// 13! does not fit an int. Unsigned arithmetic wraps by right.
#include <stdio.h>

int main(void) {
    int product = 1;
    unsigned hash = 1;
    for (int i = 1; i <= 20; i++) {
        product *= i; // suspect W0923
        hash *= i;
    }
    printf("%d %u\n", product, hash);
    return 0;
}
