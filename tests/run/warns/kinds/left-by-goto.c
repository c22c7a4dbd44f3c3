// The jump ends the block, and `found` with it.
#include <stdio.h>

int main(void) {
    int *answer = NULL;
    for (int i = 0; i < 5; i++) {
        int found = i * i;
        answer = &found;
        if (found > 5) goto done;
    }
    return 1;
done:
    printf("%d\n", *answer); // suspect W0929
    return 0;
}
