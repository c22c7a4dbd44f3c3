#include <unistd.h>
int main(void) {
    char text[4];
    int ends[2];
    pipe(ends);
    write(ends[1], "hello", 5);
    return read(ends[0], text, 100); // fault
}
