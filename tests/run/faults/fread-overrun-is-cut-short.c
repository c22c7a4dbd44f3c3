#include <stdio.h>
int main(void) {
    char block[4];
    FILE *file = tmpfile();
    fprintf(file, "%100000d", 0);
    rewind(file);
    return fread(block, 1, 100000, file); // fault: at least 65540 bytes
}
