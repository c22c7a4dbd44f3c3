// Only pointers into one object have a distance and an order.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    struct { int first, second; } pair;
    int one[2], other[2], *null = NULL, count = 0;
    char *block = malloc(1), *later = malloc(1);
    count += &pair.first < &pair.second;
    count += one + 2 - one;
    count += one + 0 == other + 0;
    count += (uintptr_t)one < (uintptr_t)other || (uintptr_t)one - (uintptr_t)other;
    count += one > null;

    count += later - block != 0; // suspect W0928
    int before = one + 0 < other + 0; // suspect W0928
    if (block >= later) before = !before; // suspect W0928
    for (int *p = one; p <= other && p != one + 2; p++) // suspect W0928
        *p = before;
    free(block), free(later);
    printf("%d\n", count);
    return 0;
}
