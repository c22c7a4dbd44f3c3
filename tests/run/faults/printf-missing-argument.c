#include <stdio.h>
int main(void) {
    const char *format = "%d %d\n";
    printf(format, 1); // fault
}
