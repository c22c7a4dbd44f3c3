#include <stdio.h>
int main(void) {
    FILE *file = fopen("missing", "r");
    return fgetc(file); // fault
}
