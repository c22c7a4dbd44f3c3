// Only for --run: an optimizer may drop an allocation that would fail.
#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    int *numbers = calloc(2, sizeof *numbers);
    numbers[1] = 7;
    numbers = realloc(numbers, 1000 * sizeof *numbers);
    numbers[999] = 9;
    printf("%d %d %d\n", numbers[0], numbers[1], numbers[999]);
    printf("%d ", !realloc(numbers, SIZE_MAX));
    numbers = realloc(numbers, 2 * sizeof *numbers);
    printf("%d %d\n", numbers[1], (int)((uintptr_t)numbers % 16));
    printf("%d\n", !realloc(numbers, 0));

    void *empty = malloc(0), *aligned = aligned_alloc(4096, 4096);
    printf("%d %d\n", !empty, (int)((uintptr_t)aligned % 4096));
    free(empty);
    free(aligned);
    free(NULL);
    printf("%d %d ", !malloc(SIZE_MAX), !calloc(SIZE_MAX / 2, 4));
    printf("%d\n", errno == ENOMEM);
}
