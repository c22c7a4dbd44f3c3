/* Under -O too, a load whose value is never used still faults, and not before its turn. */
#include <stdio.h>

int main(void) {
    int *nothing = NULL;
    for (int i = 0; i < 3; i++) {
        printf("%d\n", i);
        int unused = *nothing; // fault
    }
    return 0;
}
