#include <alloca.h>
static int *make(void) {
    return alloca(sizeof(int));
}
int main(void) {
    return *make(); // fault
}
