/* Reads and writes of a block that takes most of the memory under a limit. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SIZE = 80 << 20 };

int main(void) {
    char *block = calloc(SIZE, 1);
    FILE *file = tmpfile();
    memset(block, 'x', SIZE - 1);
    block[3 << 20] = '\n';
    printf("%d\n", fwrite(block, 1, SIZE, file) == SIZE);
    memset(block, 0, SIZE);
    rewind(file);
    printf("%zu\n", strlen(fgets(block, SIZE, file)));
    rewind(file);
    printf("%d\n", fread(block, 1, SIZE, file) == SIZE);
    printf("%zu\n", strlen(block));
    free(block);
    return fclose(file);
}
