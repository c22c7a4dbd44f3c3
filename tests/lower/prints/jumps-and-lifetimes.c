#include <setjmp.h>
#include <stdio.h>
#include <string.h>
static jmp_buf env;
static void copy(char *to, const char *from, int count) {
    int n = (count + 3) / 4;
    switch (count % 4) {
    case 0: do { *to++ = *from++;
    case 3:      *to++ = *from++;
    case 2:      *to++ = *from++;
    case 1:      *to++ = *from++;
            } while (--n > 0);
    }
}
static void leave(int n) { int local[2] = {n}; if (n) leave(local[0] - 1); longjmp(env, 3); }
int main(void) {
    char out[12] = "";
    copy(out, "abcdefg", 7);
    puts(out);
    int *kept = 0, round = 0;
    {
again:;
        int x = round;
        if (kept) printf("%d\n", *kept);
        kept = &x;
        if (++round < 3) goto again;
    }
    goto inside;
    { int y; inside: kept = &y; *kept = 4; printf("%d\n", y); }
    for (int i = 1; i < 4; i++) {
        int grid[i][i + 1];
        memset(grid, 0, sizeof grid);
        int (*row)[i + 1] = grid + (i - 1);
        (*row)[i] = i;
        if (i == 2) continue;
        printf("%zu %zu %d %td\n", sizeof grid, sizeof *row, grid[i - 1][i], row - grid);
    }
    volatile int tries = 0;
    for (int i = 0; i < 2; i++) {
        char inner[4] = "in";
        char *p = inner;
        if (setjmp(env) == 0) { tries++; leave(5); }
        printf("%s %d\n", p, tries);
    }
    switch (round) { int z; default: kept = &z; *kept = 1; case 9: printf("%d\n", z); }
    for (int *p = (int[]){3, 2, 1, 0}; *p; p++) printf("%d", *p);
    puts("");
    return 0;
}
