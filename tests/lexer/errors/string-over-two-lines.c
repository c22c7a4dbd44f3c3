/* A string that runs on to the next line is one mistake. */
#include <stdio.h>
int main(void) {
    /* Both of its quotes are left without a partner. */
    printf("first line // error
            second line\n");
    printf("fine\n");
    printf(no opening quote\n"); // error
    return missing; // error
}
