/* A linked list, with a mistake of each kind. */
#include <stdlib.h>
typedef struct node {
    int value // error
    struct node *next;
} Node;

Node *push(Node *head, int value) {
    Node *fresh = malloc(sizeof(Node); // error
    fresh.value = value; // error
    fresh->nxet = head; // error
    return *fresh; // error
}

int length(node *head) { // error
    int n = 0;
    while (head != null) { // error
        head = head->next;
        n++
        ;
    }
    return n;
}

int main(void) {
    Node *list = NULL;
    list = push(list); // error
    list = push(&list, 1); // error
    Node first = list; // error
    free(list) // error
    return length(&first);
}
