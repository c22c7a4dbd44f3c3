/* Three ways to sort one array: insertion sort, quicksort and the library's qsort. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

static void swap(int *a, int *b) {
    int saved = *a;
    *a = *b;
    *b = saved;
}

static void insertion_sort(int items[], size_t count) {
    for (size_t i = 1; i < count; i++)
        for (size_t j = i; j > 0 && items[j - 1] > items[j]; j--)
            swap(&items[j - 1], &items[j]);
}

static void quicksort(int items[], size_t count) {
    if (count < 2)
        return;
    int *pivot = items + count - 1;
    int *boundary = items;
    for (int *item = items; item < pivot; item++)
        if (*item < *pivot)
            swap(item, boundary++);
    swap(boundary, pivot);
    quicksort(items, boundary - items);
    quicksort(boundary + 1, pivot - boundary);
}

static int compare(const void *left, const void *right) {
    int a = *(const int *)left, b = *(const int *)right;
    return (a > b) - (a < b);
}

static void library_sort(int items[], size_t count) {
    qsort(items, count, sizeof *items, compare);
}

static const struct {
    const char *name;
    void (*sort)(int[], size_t);
} methods[] = {
    {"insertion", insertion_sort},
    {"quicksort", quicksort},
    {"qsort", library_sort},
};

int main(void) {
    const int unsorted[] = {31, -4, 15, 92, 65, 35, -89, 79, 3, 23, 15, 0};
    for (size_t m = 0; m < COUNT(methods); m++) {
        int items[COUNT(unsorted)];
        memcpy(items, unsorted, sizeof items);
        methods[m].sort(items, COUNT(items));
        printf("%-10s", methods[m].name);
        for (size_t i = 0; i < COUNT(items); i++)
            printf("%4d", items[i]);
        putchar('\n');
    }
    return 0;
}
