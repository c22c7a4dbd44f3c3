// The array lasts only as long as the body of the `if`.
#include <stdio.h>

int main(int argc, char **argv) {
    int *counts = NULL;
    if (argv[0]) {
        int room[argc + 1];
        room[0] = 1;
        counts = room;
    }
    printf("%d\n", counts[0]); // suspect W0929
    return 0;
}
