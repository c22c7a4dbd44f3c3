#include <stdio.h>
#pragma GCC diagnostic ignored "-Wimplicit-function-declaration"

void slips(char *text, FILE *file) {
    char name[20];
    int n;
    gets(name); // warning
    gets(text); // warning
    scanf("%s", name); // warning -Wextra
    scanf("%d%%\t%[^\n]", &n, name); // warning -Wextra
    scanf("%20s", name); // warning -Wextra
    fscanf(file, "%s", text); // warning -Wextra
}

void good(char *text, char **made) {
    char name[20];
    fgets(name, sizeof name, stdin);
    scanf("%19s %*s %c %99s %ms", name, name, text, made);
    sscanf("short", "%s", name);
    printf("%s", name);
}
