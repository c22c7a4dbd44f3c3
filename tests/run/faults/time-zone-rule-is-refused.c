#include <stdlib.h>
#include <time.h>
int main(void) {
    setenv("TZ", "CET-1CEST,M3", 1);
    tzset(); // fault: does not support the rule `CET-1CEST,M3`
}
