// The index runs into the next row.
#include <stdio.h>

int main(void) {
    int grid[3][4] = {0};
    for (int column = 0; column <= 4; column++)
        grid[0][column] = 1; // suspect W0926
    printf("%d\n", grid[1][0]);
    return 0;
}
