/* Only declarations stand outside a function. */
#include <stdio.h>
int total;
printf("hello\n"); // error
for (int i = 0; i < 3; i++) { // error
    total += i;
}
int main(void) {
    return total + missing; // error
}
return 0; // error
