// A value that was never given is reported where it decides something.
#include <stdio.h>

static int same(int n) { return n; }
static int sign(int n) {
    int result;
    if (n > 0) result = 1;
    return result;
}
static void test(int n) {
    if (n > 3) puts("big"); // suspect W0921
}

int main(void) {
    int sum, table[4] = {0};
    for (int i = 0; i < 3; i++) sum += i;
    printf("%d\n", sum); // suspect W0921

    int index, (*through)(int) = same;
    table[index] = 1; // suspect W0921
    switch (through(index)) { // suspect W0921
    case 1: puts("one");
    }
    test(same(index) + 1);
    if (sign(1)) puts("positive");
    if (sign(0)) puts("positive"); // suspect W0921

    double real;
    int whole = real * 2;
    puts(whole ? "yes" : "no"); // suspect W0921
    long double extended;
    extended += 1;
    if (extended > 0) puts("above"); // suspect W0921
    __int128 wide;
    if ((int)(wide + 1)) puts("odd"); // suspect W0921

    int count;
    while (count < 2) // suspect W0921
        count++;
    int length;
    char line[length + 1]; // suspect W0921
    line[0] = 0;

    goto later;
    int skipped = 5;
later:
    if (skipped) puts("five"); // suspect W0921
    return line[0];
}
