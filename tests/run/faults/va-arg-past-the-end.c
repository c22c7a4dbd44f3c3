#include <stdarg.h>
static int second(int unused, ...) {
    va_list list;
    va_start(list, unused);
    va_arg(list, int);
    return va_arg(list, int); // fault
}
int main(void) {
    return second(0, 1);
}
