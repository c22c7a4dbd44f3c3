// What has no value keeps none through copies, calls, `realloc` and `qsort`.
#include <alloca.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct pair { int key, value; };
struct flags { unsigned seen : 1, done : 1; };
static struct pair kept;

static struct pair half(int key) {
    struct pair pair;
    pair.key = key;
    return pair;
}
static int value_of(struct pair pair) { return pair.value; }
static int by_key(const void *a, const void *b) {
    return ((const struct pair *)a)->key - ((const struct pair *)b)->key;
}
static int by_value(const void *a, const void *b) {
    return ((const struct pair *)a)->value - ((const struct pair *)b)->value; // suspect W0921
}
static int second(int count, ...) {
    va_list list;
    va_start(list, count);
    if (va_arg(list, int)) count++;
    int result = va_arg(list, int);
    va_end(list);
    return result;
}

int main(void) {
    kept = half(1);
    if (kept.key) puts("key");
    if (value_of(kept)) puts("value"); // suspect W0921
    if (second(2, 1, kept.value)) puts("second"); // suspect W0921

    struct pair pairs[3] = {{3, 3}, {2, 2}};
    pairs[2] = half(1);
    qsort(pairs, 3, sizeof *pairs, by_key);
    if (pairs[2].value) puts("last");
    if (pairs[0].value) puts("first"); // suspect W0921
    qsort(pairs, 3, sizeof *pairs, by_value);

    int *block = malloc(2 * sizeof *block);
    block[0] = 1;
    block = realloc(block, 400 * sizeof *block);
    if (block[0]) puts("kept");
    if (block[1]) puts("old"); // suspect W0921
    if (block[399]) puts("new"); // suspect W0921
    memmove(block + 1, block, 2 * sizeof *block);
    if (block[1]) puts("moved");
    if (block[2]) puts("moved too"); // suspect W0921
    free(block);

    struct flags flags;
    flags.seen = 1;
    if (flags.seen) puts("seen");
    if (flags.done) puts("done"); // suspect W0921

    int size = 3, varying[size];
    if (varying[1]) puts("varying"); // suspect W0921
    if (*(char *)alloca(4)) puts("stack"); // suspect W0921
    return 0;
}
