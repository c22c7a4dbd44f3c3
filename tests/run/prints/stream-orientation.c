/* The first output makes a stream narrow or wide for good. */
#include <stdio.h>
#include <wchar.h>

int main(void) {
    printf("narrow\n");
    printf("%d\n", wprintf(L"wide\n"));
    printf("%d\n", fputws(L"wide\n", stdout));
    FILE *file = tmpfile();
    printf("%d\n", fwprintf(file, L"wide"));
    printf("%d\n", fprintf(file, "narrow"));
    printf("%d\n", fputs("narrow", file));
    printf("%zu\n", fwrite("narrow", 1, 6, file));
    return fclose(file);
}
