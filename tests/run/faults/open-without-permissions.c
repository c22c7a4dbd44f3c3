#include <fcntl.h>
int main(void) {
    return open("new", O_WRONLY | O_CREAT); // fault
}
