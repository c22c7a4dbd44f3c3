#include <stdlib.h>
int main(void) {
    char *old = malloc(8), *new = realloc(old, 4);
    *new = *old; // fault
}
