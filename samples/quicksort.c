/* Quicksort. `tacc --dump-passes samples/quicksort.c` shows the optimizer at work on `partition`. */
#include <stdio.h>

int partition(int *a, int low, int high) {
    int i = low;
    for (int j = low; j < high; j++) {
        if (a[j] < a[high]) {
            int x = a[j];
            a[j] = a[i];
            a[i] = x;
            i++;
        }
    }
    return i;
}

void quicksort(int *a, int low, int high) {
    if (low >= high) return;
    int middle = partition(a, low, high), pivot = a[high];
    a[high] = a[middle];
    a[middle] = pivot;
    quicksort(a, low, middle - 1);
    quicksort(a, middle + 1, high);
}

int main(void) {
    int a[] = {31, 4, 15, 9, 26, 5, 35, 8, 97, 9};
    quicksort(a, 0, 9);
    for (int i = 0; i < 10; i++) printf("%d%c", a[i], i < 9 ? ' ' : '\n');
    return 0;
}
