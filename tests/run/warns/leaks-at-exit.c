// `exit` leaves the calls in progress alive, with all that their variables point to.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *finish(void) {
    char *held = malloc(2), *lost = NULL;
    lost = strcpy(malloc(3), "ab"); // suspect W0922
    lost = held;
    exit(lost == NULL);
}
static void both(char *one, char *other) { free(one), free(other); }

int main(void) {
    char *held = malloc(1), *in_array[] = {malloc(1)};
    setvbuf(stdout, malloc(64), _IOFBF, 64);
    both(malloc(1), finish());
    return held == in_array[0];
}
