#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int sign(int n) { return (n > 0) - (n < 0); }

int main(void) {
    char text[32] = "hello", bare[4] = {'a', 'b', 'c', 'd'}, padded[6] = "xxxxx";
    puts(strncat(strcat(text, ", "), "world!!!", 5));
    printf("%zu %s %s %s\n", strlen(text), strchr(text, 'o'), strrchr(text, 'o'), strstr(text, "lo,"));
    printf("%d %d %d %d\n", !strchr(text, 'z'), !*strchr(text, 0), !*strrchr(text, 0), !strstr(text, "x"));
    printf("%zu %zu %s %s\n", strspn(text, "leh"), strcspn(text, " ,"), strpbrk(text, "wr"), strstr(text, ""));
    printf("%d %d %d %d\n", sign(strcmp(text, "help")), sign(strcmp("\xff", text)),
           strncmp(text, "help", 3), strncmp(bare, "abcdef", 4));
    printf("%d %d %d\n", sign(memcmp(bare, "abd", 3)), (int)((char *)memchr(bare, 'c', 4) - bare),
           !memchr(bare, 'd', 3));
    strncpy(padded, "ab", 4);
    printf("%d %d %c\n", padded[2], padded[3], padded[4]);
    puts(strncpy(padded, bare, 4));
    puts((char *)memmove(text + 2, text, 6) - 2);
    puts(memset(text, '*', 3));
    size_t transformed = strxfrm(text, "abc", sizeof text);
    printf("%zu %s %d\n", transformed, text, strcoll(text, "abc"));

    char *copy = strdup(",a,,b c,"), *part = strndup(bare, 2);
    for (char *token = strtok(copy, ", "); token; token = strtok(NULL, ", "))
        printf("[%s]", token);
    printf(" %s %s\n", part, strerror(ENOENT));
    free(copy);
    free(part);

    int (*tests[])(int) = {isalnum, isalpha, isblank, iscntrl, isdigit, isgraph,
                           islower, isprint, ispunct, isspace, isupper, isxdigit};
    for (int t = 0; t < 12; t++) {
        int count = 0, sum = 0;
        for (int c = EOF; c < 256; c++)
            if (tests[t](c))
                count++, sum += c;
        printf("%d:%d ", count, sum);
    }
    printf("%c%c%c %d %d\n", toupper('a'), tolower('Q'), toupper('1'), toupper(EOF), tolower(200));
}
