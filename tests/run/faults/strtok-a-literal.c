#include <string.h>
int main(void) {
    strtok("two words", " "); // fault
}
