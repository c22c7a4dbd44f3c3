// A variable-length array in a loop gives its stack back, without harm to `alloca` or `longjmp`.
#include <alloca.h>
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

static jmp_buf again;
static char *volatile seen;

static long in_a_loop(void) {
    long sum = 0;
    char *kept[3];
    for (int i = 0; i < 100000; i++) {
        {
            char outer[i % 5000 + 1];
            memset(seen = outer, 1, sizeof outer);
            char inner[5000 - i % 5000];
            memset(seen = inner, 2, sizeof inner);
            sum += outer[0] + inner[sizeof inner - 1];
        }
        if (i < 3)
            kept[i] = memset(alloca(100), i + 1, 100);
    }
    return sum + kept[0][0] + kept[1][50] + kept[2][99];
}

static int after_a_jump(int size) {
    volatile int round = 0;
    setjmp(again);
    char bytes[size];
    memset(seen = bytes, 3, size);
    printf("round %d\n", round); // would overwrite an array that lay beyond the stack's top
    if (round++ < 2)
        longjmp(again, 1);
    int sum = 0;
    for (int i = 0; i < size; i++)
        sum += seen[i];
    return sum;
}

int main(void) {
    printf("%ld\n", in_a_loop());
    printf("%d\n", after_a_jump(1000));
}
