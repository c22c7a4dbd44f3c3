#include <stdlib.h>

struct point { double x, y; };

int main(int argc, char **argv) {
    struct point *points = malloc(sizeof points);
    points[argc - 1].y = 1; // fault: there is no room for even one element of 16 bytes
    return 0;
}
