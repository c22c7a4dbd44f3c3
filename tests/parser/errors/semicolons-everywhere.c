/* A forgotten `;` in each place that takes one. */
#include <stdio.h>
int twice(int x) // error
int limit = 10 // error
struct pair {
    int first // error
    int second // error
};
int main(void) {
    int i, total // error
    struct pair p = {1, 2} // error
    total = p.first + p.second // error
    for (i = 0; i < limit; i++) {
        if (i == 3)
            continue // error
        total += twice(i) // error
    }
    do {
        i-- // error
    } while (i > 0) // error
    printf("%d\n", total) // error
    printf("done\n") // error
    return 0 // error
}
