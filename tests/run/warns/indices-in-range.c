// Pointers just past an array, trailing arrays, and whole objects walked by pointer.
#include <stdio.h>
#include <stdlib.h>

struct text { int length; char bytes[1]; };
struct flexible { int length; int items[]; };
struct nested { int kind; union { struct text text; long number; } as; };
struct pupil { int marks[3]; int age; };

int main(void) {
    int grid[2][3] = {{1, 2, 3}, {4, 5, 6}}, three = 3, sum = 0;
    for (int *cell = grid[0]; cell < &grid[0][three]; cell++) sum += *cell;
    for (int i = 0; i < 6; i++) sum += ((int *)grid)[i] + (&grid[0][0])[i];
    sum += (grid[0] + three)[-1] + *(grid[1] + three - 1) + (int)sizeof grid[0][9];
    struct pupil pupil = {{1, 2, 3}, 4};
    sum += &pupil.marks[three] - pupil.marks;

    struct text *text = malloc(sizeof *text + 8);
    struct flexible *flexible = malloc(sizeof *flexible + 8 * sizeof(int));
    struct nested *nested = malloc(sizeof *nested + 8);
    for (int i = 0; i < 8; i++)
        sum += text->bytes[i] = flexible->items[i] = nested->as.text.bytes[i] = i;
    union { struct text text; char room[16]; } roomy;
    sum += roomy.text.bytes[three] = 1;
    free(text), free(flexible), free(nested);
    printf("%d\n", sum);
    return 0;
}
