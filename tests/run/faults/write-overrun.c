#include <unistd.h>
int main(void) {
    return write(1, "hello", 10); // fault
}
