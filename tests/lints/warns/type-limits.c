#include <stddef.h>
#define LOWEST 0
#define IS_VALID(x) ((x) >= 0)
enum color { RED };

int slips(const int *row, size_t n, unsigned u, unsigned char c) {
    int sum = 0;
    for (unsigned i = 3; i >= 0; i--) sum++; // warning
    for (size_t i = n - 1; 0 <= i; --i) sum++; // warning
    while (--n >= 0) sum++; // warning
    do sum++; while (n - 1 >= 0); // warning
    for (unsigned char i = 0; i < 256; i++) sum++; // warning
    for (unsigned i = 3; i > -1; i--) sum++; // warning
    while (n >= 0 && row[n]) n--; // warning -Wextra
    if (u < 0) sum++; // warning -Wextra
    if (c == -1) sum++; // warning -Wextra
    return sum;
}

int good(size_t n, unsigned u, char c, long l, enum color color, unsigned char byte) {
    int sum = 0;
    for (int i = 3; i >= 0; i--) sum++;
    for (size_t i = n; i > 0; i--) sum++;
    while (n-- > 0) sum++;
    while (u != -1) u--;
    while (byte - 1 >= 0) byte--;
    sum += u >= LOWEST;
    sum += IS_VALID(u);
    sum += c >= 0 && c < 128;
    sum += l >= 0 && color >= 0;
    sum += u <= 0 || byte == 255 || byte < 255;
    return sum + (sizeof(int) >= 0);
}
