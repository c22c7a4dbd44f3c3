#include <string.h>
#define LENGTH(a) (sizeof(a) / sizeof((a)[0]))
typedef int row[8];

size_t slips(int values[], char name[20], row r, int grid[][4], int *pointer) {
    size_t n = sizeof values / sizeof values[0]; // warning
    memset(name, 0, sizeof(name)); // warning
    n += sizeof r; // warning
    n += LENGTH(grid); // warning
    n += sizeof pointer / sizeof *pointer; // warning -Wall
    n += sizeof(pointer) / sizeof(int); // warning -Wall
    return n;
}

size_t old_style(values) int values[]; {
    return sizeof values; // warning
}

size_t good(int values[], int grid[][4], int *pointer, int (*whole)[8]) {
    size_t n = sizeof values[0] + sizeof *values + sizeof grid[0] + sizeof pointer;
    n += sizeof *whole / sizeof **whole + sizeof pointer / sizeof(char);
    {
        int values[6];
        return n + LENGTH(values);
    }
}
