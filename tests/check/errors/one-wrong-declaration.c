/* Each use of a variable is a line of its own to mend. */
struct node { int value; struct node *next; };
int sum(struct node *list) {
    int total = list.value; // error
    total += list.next->value; // error
    return total + list->valeu; // error
}
int first(struct node *list) {
    return list->valeu; // error
}
