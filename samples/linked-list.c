/* A singly linked list: build it, filter it, reverse it and free it. */
#include <stdio.h>
#include <stdlib.h>

typedef struct Node {
    int value;
    struct Node *next;
} Node;

static Node *push(Node *rest, int value) {
    Node *node = malloc(sizeof *node);
    if (node == NULL) {
        perror("malloc");
        exit(EXIT_FAILURE);
    }
    *node = (Node){.value = value, .next = rest};
    return node;
}

/* Following the links themselves means that the head is no special case. */
static void remove_multiples(Node **link, int factor) {
    while (*link) {
        Node *node = *link;
        if (node->value % factor == 0) {
            *link = node->next;
            free(node);
        } else {
            link = &node->next;
        }
    }
}

static Node *reverse(Node *list) {
    Node *reversed = NULL;
    while (list) {
        Node *next = list->next;
        list->next = reversed;
        reversed = list;
        list = next;
    }
    return reversed;
}

static void show(const char *title, const Node *list) {
    printf("%s: ", title);
    for (; list; list = list->next)
        printf("%d -> ", list->value);
    puts("end");
}

int main(void) {
    Node *list = NULL;
    for (int n = 1; n <= 9; n++)
        list = push(list, n * n);
    show("squares", list);
    remove_multiples(&list, 3);
    show("less multiples of 3", list);
    list = reverse(list);
    show("reversed", list);
    remove_multiples(&list, 1);
    show("emptied", list);
    return 0;
}
