/* This compiles, but `tacc --run` stops it where it reads past the array. */
#include <stdio.h>

int main(void) {
    int scores[5] = {7, 9, 4, 8, 6};
    int total = 0;
    for (int i = 0; i <= 5; i++)
        total += scores[i]; // fault
    printf("%d\n", total);
    return 0;
}
