// Only for --run: the system's headers declare these names themselves.
// A program written for C11 keeps the names that C23, GNU C and POSIX have since taken.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { false, true } bool;
typedef int ssize_t, pid_t[2];
static int index = 2, nullptr = 3, constexpr = 4, thread_local;
static struct { int asm, typeof; } words = {5, 6};

static int getline(char line[], int limit) { return line[limit]; }
static double random(double scale) { return scale / 2; }
static int alignof(int x) { return x + 1; }

int main(void) {
    bool found = true;
    auto first = 1, second = 2;
    printf("%zu %zu %zu %d\n", sizeof found, sizeof(ssize_t), sizeof(pid_t), first + second);
    printf("%d %d\n", index + nullptr + constexpr + thread_local, words.asm + words.typeof);
    printf("%d %.1f %d\n", getline("abc", 1), random(3), alignof(7));
}
