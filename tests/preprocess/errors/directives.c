/* Slips in directives do not spill into the code that uses them. */
#include <stdio.h>; // error
#inlcude <stdlib.h> // error
#include string.h // error
#defin SIZE 10 // error
#define TWICE(x (2 * (x)) // error
int main(void) {
    char *text = malloc(TWICE(SIZE));
    size_t length = strlen(text);
    printf("%zu\n", length) // error
    return 0;
}
