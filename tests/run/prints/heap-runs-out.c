// Only for --run: it fills the heap, which natively has no small limit.
/* malloc gives null when the heap is full, and works again after free. */
#include <stdio.h>
#include <stdlib.h>

int main(void)
{
    void **last = NULL, **block;
    long total = 0;
    for (long size = 1 << 28; size >= 8; size /= 2)
        for (; (block = malloc(size)); total += size) {
            *block = last;
            last = block;
        }
    printf("null after at least 16 MiB: %d\n", total >= 16 << 20);
    for (; last; last = block) {
        block = *last;
        free(last);
    }
    return malloc(16 << 20) == NULL;
}
