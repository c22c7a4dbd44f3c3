#include <signal.h>
static void handle(int number) {
    *(volatile int *)0 = number; // fault: called from `<signal>`
}
int main(void) {
    signal(SIGINT, handle);
    return raise(SIGINT);
}
