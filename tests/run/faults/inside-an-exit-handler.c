#include <stdlib.h>
static int *kept;
static void finish(void) { *kept = 1; } // fault
int main(void) {
    int local = 0;
    kept = &local;
    return atexit(finish);
}
