/* A header of one system is refused by name. */
#include <stdio.h>
#include <conio.h> // error
int main(void) {
    clrscr();
    printf("hello\n");
    getch();
    return 0;
}
