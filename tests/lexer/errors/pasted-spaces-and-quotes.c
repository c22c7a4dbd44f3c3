/* What a word processor makes of a program. */
#include <stdio.h>
int main(void) {
    int total = 1; // error
    char letter = ‘a’; // error
    printf(“it's %d\n”, total); // error
    printf(“a; b {”); // error
    total = total × 2; // error
    total −= 1; // error
    return letter + missing; // error
}
