// A distance between two different arrays means nothing.
#include <stdio.h>

int main(void) {
    int a[2] = {0}, b[2] = {0};
    long distance = b - a; // suspect W0928
    printf("%d\n", distance != 0);
    return 0;
}
