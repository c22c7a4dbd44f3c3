/* `clock` counts the processor's time, and not time spent waiting. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

int main(void) {
    clock_t start = clock();
    system("sleep 0.3");
    printf("%d\n", clock() - start < CLOCKS_PER_SEC / 5);
    while (clock() - start < CLOCKS_PER_SEC / 100) {}
    return 0;
}
