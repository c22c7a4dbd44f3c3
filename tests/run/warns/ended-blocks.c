// Objects whose blocks have ended, though their function has not.
#include <stdio.h>
#include <string.h>

struct point { int x, y; };

static int read(const int *n) {
    return *n; // suspect W0929
}

int main(void) {
    int *pointer, size = 2;
    {
        int inner = 1;
        pointer = &inner;
        goto out;
    }
out:
    *pointer = 2; // suspect W0929

    {
        int varying[size];
        varying[0] = 3;
        pointer = varying;
    }
    printf("%d\n", read(pointer));

    struct point *point = NULL;
    if (size)
        point = &(struct point){4, 5};
    struct point copy = *point; // suspect W0929

    char *text;
    for (;;) {
        char line[size + 1];
        text = strcpy(line, "ab");
        break;
    }
    puts(text); // suspect W0929
    return copy.x - 4;
}
