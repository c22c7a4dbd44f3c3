#include <stdlib.h>
static int compare(const void *left, const void *right) {
    return *(const long *)left < *(const long *)right; // fault
}
int main(void) {
    int numbers[2] = {2, 1};
    qsort(numbers, 2, sizeof(int), compare);
}
