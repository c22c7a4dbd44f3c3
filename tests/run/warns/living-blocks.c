// Blocks that are left and entered again, and jumps that stay within one.
#include <stdio.h>

static int read(const int *n) { return *n; }

static int nested(const int *outer, int depth) {
    int total = 0;
    if (depth > 0) {
        int varying[depth];
        varying[0] = *outer;
        total = nested(varying, depth - 1) + varying[0];
    }
    return total + *outer;
}

int main(void) {
    int total = 0, passes = 0, *lasting = (int[]){1};
    for (int i = 0; i < 3; i++) {
        int *literal = (int[]){i, 2};
        if (i == 1) continue;
        total += read(literal) + *lasting;
    }
    {
        int inner = 1, *pointer = &inner;
    again:
        total += *pointer;
        if (++passes < 3) goto again;
        goto out;
    back:
        inner = 5;
        total += read(&inner);
    }
out:
    if (passes++ == 3) goto back;
    printf("%d %d\n", total, nested(lasting, 3));
    return 0;
}
