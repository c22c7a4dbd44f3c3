/* Reads names and marks from standard input, and ranks them with a binary search tree. */
#include <stdio.h>
#include <stdlib.h>

#define MARKS 3

struct student {
    char name[16];
    float average;
    struct student *better, *worse;
};

static struct student *insert(struct student *tree, struct student *student) {
    if (!tree)
        return student;
    if (student->average > tree->average)
        tree->better = insert(tree->better, student);
    else
        tree->worse = insert(tree->worse, student);
    return tree;
}

static char grade(float average) {
    switch ((int)average / 10) {
    case 10:
    case 9:
        return 'A';
    case 8:
        return 'B';
    case 7:
        return 'C';
    default:
        return 'F';
    }
}

static void print_and_free(struct student *tree, int *rank) {
    if (!tree)
        return;
    print_and_free(tree->better, rank);
    printf("%d. %-8s %5.1f  %c\n", ++*rank, tree->name, tree->average, grade(tree->average));
    print_and_free(tree->worse, rank);
    free(tree);
}

int main(void) {
    struct student *tree = NULL, read = {0};
    while (scanf("%15s", read.name) == 1) {
        int total = 0, mark;
        for (int i = 0; i < MARKS && scanf("%d", &mark) == 1; i++)
            total += mark;
        read.average = (float)total / MARKS;

        struct student *student = malloc(sizeof *student);
        if (!student)
            return EXIT_FAILURE;
        *student = read;
        tree = insert(tree, student);
    }
    print_and_free(tree, &(int){0});
    return EXIT_SUCCESS;
}
