/* What cannot run, and what nothing uses, never reaches the linker: not even at -O0. */
#include <stdio.h>
#include <stdlib.h>

#define HAVE_FAST 0
int nowhere(void);
extern int nothing;
_Noreturn void leave(void);

static inline int unused(void) { return nowhere(); }
static inline int used_by_the_dead(void) { return nothing; }
static int (*const unused_table[])(void) = {nowhere, unused};
inline int never_called(void) { return nowhere(); }

int main(int count, char **words) {
    if (HAVE_FAST) used_by_the_dead();
    if (count && HAVE_FAST) nowhere();
    if (__builtin_expect(HAVE_FAST && count, 0)) nowhere();
    if ((sizeof(int) == 4 ? 1 : 0) != 1 || 1.5 < 1)
        while (count) nowhere();
    switch (sizeof(long)) {
    case 8: printf("%d\n", sizeof(long) == 8 ? 1 : nowhere()); break;
    default: nowhere();
    }
    goto inside;
    if (0) {
        nowhere();
    inside:
        puts("a label keeps its code");
    }
    leave();
    nowhere();
}

void leave(void) {
    exit(0);
    nowhere();
}
