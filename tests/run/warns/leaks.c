// Only the blocks that nothing leads to at exit are leaks.
#include <stdlib.h>
#include <string.h>

struct node { struct node *next; };
static struct node *list;
static char *middle, *freed_late;

static void tidy(void) { free(freed_late); freed_late = NULL; }

int main(void) {
    for (int i = 0; i < 3; i++) {
        struct node *node = malloc(sizeof *node);
        node->next = list;
        list = node;
    }
    middle = (char *)calloc(8, 1) + 4;
    freed_late = malloc(1);
    atexit(tidy);

    struct node *ring = malloc(sizeof *ring); // suspect W0922
    ring->next = calloc(1, sizeof *ring); // suspect W0922
    ring->next->next = ring;
    char **rows = malloc(2 * sizeof *rows);
    for (int i = 0; i < 2; i++)
        rows[i] = strdup("row"); // suspect W0922
    free(rows);
    char *grown = malloc(1);
    grown = realloc(grown, 2); // suspect W0922
    return grown == NULL;
}
