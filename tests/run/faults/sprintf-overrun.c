#include <stdio.h>
int main(void) {
    char digits[4];
    sprintf(digits, "%d", 1000); // fault
}
