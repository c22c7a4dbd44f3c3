/* Runs a scanner for words on each of four threads, and meanwhile one for digits. */
#include <pthread.h>

#include "digits.h"
#include "words.h"

/* Replaces a number of rounds by the number of words that they found. */
static void *count_words(void *rounds)
{
    long words = 0, round;
    yyscan_t scanner;
    words_lex_init_extra(&words, &scanner);
    for (round = 0; round < *(long *)rounds; round++) {
        YY_BUFFER_STATE buffer = words__scan_string("two words", scanner);
        words_lex(scanner);
        words__delete_buffer(buffer, scanner);
    }
    words_lex_destroy(scanner);
    *(long *)rounds = words;
    return NULL;
}

int main(void)
{
    pthread_t threads[4];
    long counts[4] = { 10000, 20000, 30000, 40000 };
    int index, first, second;
    for (index = 0; index < 4; index++)
        pthread_create(&threads[index], NULL, count_words, &counts[index]);
    digits__scan_string("12, 345");
    first = digits_lex();
    second = digits_lex();
    for (index = 0; index < 4; index++)
        pthread_join(threads[index], NULL);
    printf("%ld %ld %ld %ld\n", counts[0], counts[1], counts[2], counts[3]);
    printf("%d %d\n", first, second);
    return digits_lex_destroy();
}
