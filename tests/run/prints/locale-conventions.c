/* A locale's conventions are either supplied or refused. */
#include <locale.h>
#include <stdio.h>
#include <string.h>

int main(void) {
    int is_german = setlocale(LC_NUMERIC, "de_DE.UTF-8") != 0;
    printf("%d\n", strcmp(localeconv()->decimal_point, is_german ? "," : ".") == 0);
    printf("%d\n", setlocale(LC_NUMERIC, "C") != 0);
    return 0;
}
