#include <limits.h>
#include <stdio.h>

static const char *kind(long c) {
    switch (c) {
    case 'a' ... 'z': return "lower";
    case '0' ... '9': case '_': return "other";
    case LONG_MIN ... -1: return "negative";
    case 1000 ... LONG_MAX: return "big";
    default: return "none";
    }
}

static int calls;
static int next(void) { return ++calls; }

static int widths[12] = {[0 ... 9] = 1, [4 ... 5] = 2, 3};
static struct { int x, y; } grid[2][3] = {[0][1].x = 7, [0 ... 1][1 ... 2].y = 5};
static char names[][4] = {[1 ... 2] = "ab"};
static struct { int count; short items[]; } list = {3, {10, 20, 30}}, after = {1, {40}};
static struct { char tag; char text[]; } word = {'w', "hello"};

static int interpret(const char *code) {
    static void *const steps[] = {&&increment, &&twice, &&stop};
    static const int offsets[] = {&&increment - &&increment, &&twice - &&increment};
    int value = 0;
    goto *(&&increment + offsets[0]);
increment:
    value++;
    goto *steps[*code++ - '0'];
twice:
    value *= 2;
    goto *steps[*code++ - '0'];
stop:
    return value;
}

int main(void) {
    long samples[] = {'a', 'z', '{', '5', '_', -1, LONG_MIN, 999, 1000};
    for (int i = 0; i < 9; i++) printf("%s ", kind(samples[i]));
    for (int i = 0; i < 12; i++) printf("%d", widths[i]);
    for (int i = 0; i < 6; i++) printf(" %d,%d", grid[i / 3][i % 3].x, grid[i / 3][i % 3].y);
    printf("\n%zu [%s] %s %s\n", sizeof names, names[0], names[1], names[2]);
    int once[4] = {[0 ... 3] = next(), [0] = 9};
    printf("%d %d %d %d\n", once[0], once[1], once[3], calls);
    printf("%d %d %s %zu\n", list.items[2], after.items[0], word.text, sizeof list);
    printf("%d\n", interpret("01102"));
}
