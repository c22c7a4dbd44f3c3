// This needs memmove.
#include <stdio.h>
#include <string.h>

int main(void) {
    char text[] = "abcdef";
    memcpy(text + 1, text, 4); // suspect W0927
    puts(text);
    return 0;
}
