#define READ 4
#define MASKED(x) x & 4
enum { WRITE = 2 };

int slips(int flags, int mask) {
    int n = flags & 4 == 4; // warning
    n += flags & READ != 0; // warning
    n += flags | WRITE == WRITE; // warning
    n += flags ^ 1 > 0; // warning
    if (flags & 1 == 0) n++; // warning
    if (0 == flags & READ) n++; // warning
    if (1 & flags == 1) n++; // warning
    if (!flags & READ) n++; // warning
    if (flags & mask == mask) n++; // warning -Wall
    if (MASKED(flags) == 4) n++; // warning -Wall
    return n;
}

int good(int flags, int a, int b, _Bool ok) {
    int n = (flags & 4) == 4;
    n += flags & (a == 4);
    n += a < 1 & b < 2 & flags < 3;
    n += (a < 1) | b == 2;
    n += ok & a == 1;
    n += !a & !b;
    n += !a & 1;
    n += !(flags & 4);
    n += flags && a == 4;
    return n;
}
