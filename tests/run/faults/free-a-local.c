#include <stdlib.h>
int main(void) {
    int local, *pointer = &local;
    free(pointer); // fault
}
