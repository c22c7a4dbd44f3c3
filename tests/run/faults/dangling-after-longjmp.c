#include <setjmp.h>
static jmp_buf landing;
static int *kept;
static void leave(void) { int local = 1; kept = &local; longjmp(landing, 1); }
int main(void) {
    if (!setjmp(landing))
        leave();
    return *kept; // fault
}
