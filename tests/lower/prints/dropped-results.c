/* A result that nobody wants must still be given room, or taken off the x87's stack. */
#include <stdio.h>
#include <stdlib.h>

struct big { long parts[4]; };
static struct big make(long first) {
    printf("%ld\n", first);
    return (struct big){{first}};
}

int main(void) {
    struct big (*volatile maker)(long) = make;
    maker(7);
    for (int i = 0; i < 9; i++) strtold("1", NULL);
    printf("%Lg\n", strtold("2", NULL) * 2);
}
