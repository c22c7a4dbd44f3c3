#include <alloca.h>
int main(void) {
    for (;;)
        alloca(1 << 24); // fault
}
