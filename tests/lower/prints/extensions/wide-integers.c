#include <stdio.h>

typedef unsigned __int128 u128;

static void show(u128 value) { printf("%016lx%016lx\n", (unsigned long)(value >> 64), (unsigned long)value); }

static const u128 third = ~(u128)0 / 3;
static struct { __int128 wide : 100; int rest : 5; } fields = {-2, 3};

int main(void) {
    volatile unsigned long most = -1;
    u128 square = (u128)most * most;
    __int128_t negative = -(__int128)most * 5;
    show(third); show(square); show(square % 1000000007); show(negative / 7); show(negative >> 3);
    fields.wide *= most;
    show(fields.wide);
    printf("%d %d %d %g\n", fields.rest, negative < 0, square > third, (double)square);
    switch (square >> 1) {
    case (u128)1 << 100: puts("wrong"); break;
    case (u128)1 << 126 ... ~(u128)0 >> 1: puts("in range");
    }
}
