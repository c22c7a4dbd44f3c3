#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>
#include <wctype.h>

int main(void) {
    wchar_t text[32], *rest, character;
    char bytes[32];
    wcscat(wcscpy(text, L"one two"), L" 3.5");
    printf("%zu %ls %ls %d\n", wcslen(text), wcschr(text, L't'), wcsstr(text, L"o 3"), wcscmp(text, L"p") < 0);
    printf("%g %ld\n", wcstod(text + 7, &rest), wcstol(L"ff", NULL, 16));
    for (wchar_t *token = wcstok(text, L" ", &rest); token; token = wcstok(NULL, L" ", &rest))
        printf("[%ls]", token);
    printf(" %.3ls\n", wmemset(text, L'x', 2));

    printf("%s %s %d\n", setlocale(LC_ALL, NULL), localeconv()->decimal_point, !setlocale(LC_ALL, "none"));
    printf("%d %d\n", wctomb(bytes, L'é'), !!iswalpha(L'é'));
    puts(setlocale(LC_ALL, "C.UTF-8"));
    printf("%d %d %lc\n", wctomb(bytes, L'é'), !!iswalpha(L'é'), towupper(L'é'));
    printf("%zu %zu ", mbstowcs(NULL, "añ€", 0), mbstowcs(text, "añ€", 32));
    printf("%zu %zu %d %d\n", wcstombs(bytes, text, 5), wcstombs(NULL, text, 0), mblen("€", 3), mblen("\xff", 1));

    mbstate_t state = {0};
    printf("%d ", (int)mbrtowc(&character, "\xe2\x82", 2, &state));
    printf("%d ", mbsinit(&state));
    printf("%d ", (int)mbrtowc(&character, "\xac", 1, &state));
    printf("%x %d\n", (unsigned)character, !!iswctype(L'7', wctype("digit")));
    printf("%d ", swprintf(text, 32, L"%4ls|%d|%s", L"é€", 5, "z"));
    printf("%ls %.4ls\n", text, L"é€");
    printf("%d\n", swprintf(text, 3, L"%d", 1234));
}
