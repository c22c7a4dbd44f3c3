#include <stdio.h>
int main(void) {
    const char *format = "%f\n";
    printf(format, 1); // fault
}
