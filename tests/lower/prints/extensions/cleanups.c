#include <stdio.h>

static void say(const char **name) { printf("%s ", *name); }
static void spoil(int *value) { *value = -1; }
#define GUARD(name) __attribute__((cleanup(say))) const char *name = #name

static int result(void) {
    int value __attribute__((cleanup(spoil))) = 5;
    GUARD(inner);
    return value;
}

int main(void) {
    GUARD(last);
    for (int i = 0; i < 3; i++) {
        GUARD(body);
        if (i == 0) continue;
        switch (i) {
        case 1: { GUARD(arm); break; }
        default: { GUARD(deep); goto out; }
        }
        printf("| ");
    }
out:
    printf("%d\n", result());
    int rounds = 0;
    {
    again:;
        GUARD(repeated);
        if (++rounds < 3) goto again;
    }
    printf("%d\n", ({ int value __attribute__((cleanup(spoil))) = 6; value; }));
    for (GUARD(header); rounds; rounds--)
        if (rounds == 2) break;
    puts("end");
}
