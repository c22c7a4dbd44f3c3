#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct entry { int key; char tag; };

static int by_key(const void *left, const void *right) {
    return ((const struct entry *)left)->key - ((const struct entry *)right)->key;
}

/* Sorts again from inside a comparison. */
static int by_least_letter(const void *left, const void *right) {
    struct entry letters[2][3];
    for (int i = 0; i < 3; i++) {
        letters[0][i].key = ((const char *)left)[i];
        letters[1][i].key = ((const char *)right)[i];
    }
    for (int side = 0; side < 2; side++)
        qsort(letters[side], 3, sizeof(struct entry), by_key);
    return by_key(letters[0], letters[1]);
}

int main(void) {
    struct entry entries[20];
    for (int i = 0; i < 20; i++)
        entries[i] = (struct entry){i * 7 % 5 * 2, 'a' + i};
    qsort(entries, 20, sizeof *entries, by_key);
    for (int i = 0; i < 20; i++)
        printf("%d%c ", entries[i].key, entries[i].tag);
    for (int key = -1; key < 10; key++) {
        struct entry wanted = {key}, *found = bsearch(&wanted, entries, 20, sizeof wanted, by_key);
        putchar(found ? found->tag : '-');
    }
    char words[][4] = {"fox", "owl", "yak", "elk"};
    qsort(words, 4, 4, (int (*)(const void *, const void *))strcmp);
    printf("\n%s %s %s %s\n", words[0], words[1], words[2], words[3]);
    qsort(words, 4, 4, by_least_letter);
    printf("%s %s %s %s\n", words[0], words[1], words[2], words[3]);
    qsort(words, 0, 4, by_key);
}
