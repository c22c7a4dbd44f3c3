#include <stdio.h>

#define MAX(a, b) ({ __auto_type x_ = (a); typeof(b) y_ = (b); x_ > y_ ? x_ : y_; })

struct pair { int a, b; };
static int calls;
static int next(void) { return ++calls; }

static int first_negative(const int *values, int count) {
    for (int i = 0; i < count; i++) {
        int doubled = 2 * ({ if (values[i] == 0) continue; if (values[i] < 0) return i; values[i]; });
        printf("%d ", doubled);
    }
    return -1;
}

int main(void) {
    printf("%d\n", MAX(next(), 0));
    printf("%d %.1f\n", calls, MAX(1, 2.5));
    printf("%d\n", first_negative((int[]){3, 0, 4, -1}, 4));
    printf("%d\n", ({ struct pair p = {4, 5}; p; }).b);
    printf("%zu %zu\n", sizeof({ char c = 1; c; }), sizeof({ int row[9]; row; }));
    for (int round = 0; round < 2; round++)
        printf("%d\n", ({ __label__ done; int n = 7; if (round) goto done; n = 8; done: n; }) +
                           ({ __label__ done; goto done; done: 100; }));
    ({ puts("void"); (void)0; });
    ({});

    calls = 0;
    int kept = next() ?: 50, replaced = (calls - 1) ?: 60;
    const char *none = 0;
    printf("%d %d %d %s %.1f\n", kept, replaced, calls, none ?: "default", 0 ?: 1.5);

    int n = 3;
    typeof(int[n]) row;
    n = 9;
    typeof(row) other;
    const int fixed = 1;
    __typeof__(fixed + 0) changeable = 2;
    changeable++;
    printf("%zu %zu %d\n", sizeof row, sizeof other, changeable);
}
