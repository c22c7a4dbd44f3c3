// Nothing points to the first block any more. The second is still reachable, and is no leak.
#include <stdio.h>
#include <stdlib.h>

static char *kept;

int main(void) {
    kept = malloc(16); // suspect W0922
    kept = malloc(32);
    return 0;
}
