// A local starts afresh each time that its declaration is reached.
#include <stdio.h>

static void set(int *n) { *n = 1; }

int main(void) {
    for (int pass = 0; pass < 2; pass++) {
        int scalar, addressed, array[100];
        if (pass == 0) {
            scalar = array[7] = 1;
            set(&addressed);
        }
        if (scalar) puts("scalar"); // suspect W0921
        if (addressed) puts("addressed"); // suspect W0921
        if (array[7]) puts("array"); // suspect W0921
    }
    return 0;
}
