// The literal lasts only as long as the body of the `if`.
#include <stdio.h>

int main(void) {
    int *sizes = NULL;
    if (!sizes) {
        sizes = (int[]){1, 2};
    }
    printf("%d\n", sizes[1]); // suspect W0929
    return 0;
}
