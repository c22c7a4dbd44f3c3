#include <stdio.h>
int main(void) {
    char text[8];
    return sscanf("abc", "%s", text + 8); // fault: 4 bytes at offset 8
}
