// The library notices what reaches output, ends a string, or decides a comparison.
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void say(const char *format, ...) {
    va_list list;
    va_start(list, format);
    vprintf(format, list); // suspect W0921
    va_end(list);
}

int main(void) {
    char word[8], copy[8], empty[8];
    strncpy(word, "123456", 3);
    printf("%.3s\n", word);
    printf("%s\n", word); // suspect W0921
    size_t length = strlen(word); // suspect W0921
    strcpy(copy, word); // suspect W0921
    if (strcmp(word, "123") == 0) puts("same"); // suspect W0921
    if (memcmp(word, "12345", 5) == 0) puts("same"); // suspect W0921
    length += atoi(word); // suspect W0921
    strcat(empty, "more"); // suspect W0921
    fwrite(word, 1, 4, stdout); // suspect W0921
    putchar(word[5]); // suspect W0921
    say("%d\n", word[5]);

    int number, numbers[4];
    sscanf("none", "%d", &number);
    printf("%d %zu\n", number, length); // suspect W0921
    numbers[0] = numbers[1] = numbers[2] = 1;
    FILE *file = tmpfile();
    fwrite(numbers, sizeof *numbers, 4, file); // suspect W0921
    fclose(file);

    char *unset;
    free(unset); // suspect W0921
    int status;
    return status; // suspect W0921
}
