#include <stdlib.h>
int main(void) {
    int *numbers = malloc(3);
    *numbers = 1; // fault
}
