/* A missing `;` or `)` is shown where it belongs, not on the next line. */
#include <stdio.h>

int main(void) {
    int apples = 3 // error
    int pears = 4;
    printf("%d pieces of fruit\n", (apples + pears); // error
    return 0;
}
