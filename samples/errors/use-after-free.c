/* This compiles, but `tacc --run` stops it where it reads a node that it has freed. */
#include <stdlib.h>

struct node {
    struct node *next;
};

int main(void) {
    struct node *list = calloc(1, sizeof *list);
    while (list) {
        free(list);
        list = list->next; // fault
    }
    return 0;
}
