#include <stdio.h>
int main(void) {
    char letters[2] = {'h', 'i'};
    printf("%s\n", letters); // fault
}
