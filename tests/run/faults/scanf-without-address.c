#include <stdio.h>
int main(void) {
    const char *format = "%d";
    int number = 0;
    sscanf("1", format, number); // fault
}
