// One element was never written. Copying it is harmless; deciding by it is not.
#include <stdio.h>
#include <string.h>

int main(void) {
    int seen[4], copy[4];
    for (int i = 0; i < 3; i++) seen[i] = i;
    memcpy(copy, seen, sizeof seen);
    for (int i = 0; i < 4; i++)
        if (copy[i] > 99) // suspect W0921
            puts("big");
    return 0;
}
