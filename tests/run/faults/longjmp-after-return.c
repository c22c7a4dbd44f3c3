#include <setjmp.h>
static jmp_buf landing;
static void mark(void) { setjmp(landing); }
static void jump(void) { longjmp(landing, 1); } // fault
int main(void) {
    mark();
    jump();
}
