/* Counts the lines, words and bytes of standard input, and charts the words' lengths. */
#include <ctype.h>
#include <stdio.h>

#define LONGEST 10

int main(void) {
    long lines = 0, words = 0, bytes = 0;
    int of_length[LONGEST + 1] = {0};
    int length = 0, c;
    do {
        c = getchar();
        bytes += c != EOF;
        lines += c == '\n';
        if (c != EOF && !isspace(c)) {
            length++;
        } else if (length > 0) {
            words++;
            of_length[length < LONGEST ? length : LONGEST]++;
            length = 0;
        }
    } while (c != EOF);

    printf("%ld lines, %ld words, %ld bytes\n", lines, words, bytes);
    for (int n = 1; n <= LONGEST; n++) {
        printf("%2d%c|", n, n == LONGEST ? '+' : ' ');
        while (of_length[n]-- > 0)
            putchar('#');
        putchar('\n');
    }
    return 0;
}
