/* A constant that does not fit an int has the type of its value until the closing brace, and
   then the enum's. */
#include <stdio.h>

enum mixed { LOW = -1, HIGH = 0xC0000000 };
enum as_long { LONG = 0x80000000L, NEGATES = -LONG < 0, LONG_SIZE = sizeof LONG };
enum as_unsigned { UNSIGNED = 0x80000000, WRAPS = -UNSIGNED > 0, UNSIGNED_SIZE = sizeof UNSIGNED };
enum far { FAR = 1L << 40, NEAR = 0x80000000 };

int main(void) {
    printf("%d %zu %zu\n", LOW < HIGH, sizeof LOW, sizeof HIGH);
    printf("%d %d %zu\n", NEGATES, LONG_SIZE, sizeof LONG);
    printf("%d %d %zu\n", WRAPS, UNSIGNED_SIZE, sizeof UNSIGNED);
    printf("%zu %lu %d\n", sizeof NEAR, NEAR + NEAR, -FAR > 0);
    return 0;
}
