#include <stdio.h>
int main(void) {
    FILE *file = tmpfile();
    fclose(file);
    fputs("late", file); // fault
}
