#include <stdio.h>
char *gets(char *);
int main(void) {
    char line[4];
    stdin = tmpfile();
    fputs("a line of 23 characters\nand another\n", stdin);
    rewind(stdin);
    return !gets(line); // fault: 24 bytes at offset 0
}
