#include <stdio.h>
int main(void) {
    char name[4];
    return sscanf("Bartholomew Smith", "%s", name); // fault: 12 bytes at offset 0
}
