// An index that stays within its object, but not within its row or member.
#include <stdio.h>
#include <stdlib.h>

struct pupil { char name[4]; int marks[2]; int age; char last[4]; };
struct point { int x, y; };
struct shape { struct point corners[2]; struct point centre; };

static int corner(int (*rows)[3], int column) {
    return rows[0][column]; // suspect W0926
}

int main(void) {
    int grid[3][3] = {0}, cube[2][2][2] = {0}, two = 2, size = 3;
    grid[1][two - 3] = 1; // suspect W0926
    cube[0][two][0] = 1; // suspect W0926
    *(grid[0] + size) += 1; // suspect W0926
    printf("%d\n", corner(grid, 3));
    int *beyond = &grid[0][size + 1]; // suspect W0926

    struct pupil pupils[2] = {0}, *pupil = calloc(1, sizeof *pupil);
    pupil->name[two + 2] = 1; // suspect W0926
    pupil->marks[two]++; // suspect W0926
    pupils[0].last[two + 2] = 1; // suspect W0926
    free(pupil);
    struct shape shape = {0};
    shape.corners[two] = (struct point){1, 2}; // suspect W0926

    int varying[two][size];
    varying[0][size] = 1; // suspect W0926
    return *beyond + varying[1][0] - shape.centre.x;
}
