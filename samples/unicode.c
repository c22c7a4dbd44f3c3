/* Decodes UTF-8 by hand, and checks the result against the compiler's own UTF-32. */
#include <stdio.h>
#include <uchar.h>

#define TEXT "a\u00e9€\U0001F600"
#define PASTE(a, b) a##b
#define PREFIXED(prefix, text) PASTE(prefix, text)

/* Returns the number of bytes in the first character of some valid UTF-8. */
static int decode(const unsigned char *restrict bytes, char32_t *restrict result) {
    int length = bytes[0] < 0x80 ? 1 : bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;
    *result = length == 1 ? bytes[0] : bytes[0] & (0x7f >> length);
    for (int i = 1; i < length; i++) {
        *result <<= 6;
        *result |= bytes[i] & 0x3f;
    }
    return length;
}

int main(void) {
    const char utf8[] = PREFIXED(u8, TEXT);
    const char16_t utf16[] = PREFIXED(u, TEXT);
    const char32_t utf32[] = PREFIXED(U, TEXT);

    const char *next = utf8;
    for (const char32_t *expected = utf32; *expected; expected++) {
        char32_t found;
        int length = decode((const unsigned char *)next, &found);
        printf("U+%04X %.*s takes %d of the bytes: %s\n", (unsigned)found, length, next, length,
               found == *expected ? "agreed" : "WRONG");
        next += length;
    }
    printf("with its null: %zu bytes in UTF-8, %zu in UTF-16, %zu in UTF-32\n", sizeof utf8,
           sizeof utf16, sizeof utf32);
    return 0;
}
