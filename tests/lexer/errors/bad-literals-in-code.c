/* A bad literal costs only its own expression. */
#include <stdio.h>
int main(void) {
    int a = 0x; // error
    int b = 1.2.3; // error
    long c = 10lul; // error
    char d = '\400'; // error
    printf("C:\users\n"); // error
    printf("\q\n"); // error
    printf("%d\n", 1_000); // error
    float e = 1,5; // error
    float f = 5f; // error
    int g = 08 + missing * 0; // error
    int h = a # b; // error
    int ü = 1, $ = 2;
    return a + b + c + d + e + f + g + h + ü + $;
}
