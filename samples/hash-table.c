/* Counts the words of a rhyme in a hash table with chaining. */
#include <assert.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BUCKETS 8
static_assert((BUCKETS & (BUCKETS - 1)) == 0, "a mask picks the bucket");

struct entry {
    struct entry *next;
    unsigned count;
    char word[];
};

static struct entry *table[BUCKETS];

/* FNV-1a */
static uint32_t hash(const char *text) {
    uint32_t value = 2166136261u;
    while (*text)
        value = (value ^ (unsigned char)*text++) * 16777619u;
    return value;
}

static struct entry *find_or_add(const char *word) {
    struct entry **link = &table[hash(word) & (BUCKETS - 1)];
    while (*link && strcmp((*link)->word, word) != 0)
        link = &(*link)->next;
    if (!*link) {
        *link = calloc(1, sizeof **link + strlen(word) + 1);
        assert(*link != NULL);
        strcpy((*link)->word, word);
    }
    return *link;
}

int main(void) {
    char rhyme[] = "how much wood would a woodchuck chuck "
                   "if a woodchuck could chuck wood";
    for (char *word = strtok(rhyme, " "); word; word = strtok(NULL, " "))
        find_or_add(word)->count++;

    for (int bucket = 0; bucket < BUCKETS; bucket++) {
        printf("%d:", bucket);
        for (struct entry *entry = table[bucket], *next; entry; entry = next) {
            printf(" %s=%u", entry->word, entry->count);
            next = entry->next;
            free(entry);
        }
        putchar('\n');
    }
    return 0;
}
