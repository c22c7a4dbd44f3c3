/* These warnings are shown only by name. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

const char *translate(const char *one, const char *many, int count) __attribute__((format_arg(1), format_arg(2)));
void complain(int level, const char *format, ...) __attribute__((format(printf, 2, 3)));
static const char fixed[] = "text";
static char changing[] = "text";
extern const char elsewhere[];

void quiet(char *text) { printf(text); }

#pragma GCC diagnostic warning "-Wformat-security"

void risky(char *text, int count, va_list list) {
    const char local[] = "text";
    printf(text); // warning
    scanf(text); // warning
    complain(1, text); // warning
    fprintf(stderr, getenv("TEXT")); // warning
    printf(changing); // warning
    printf(elsewhere); // warning
    printf(count ? "text" : text); // warning
    printf(translate("one", text, count)); // warning
    printf(translate("one", "many", count));
    printf(count ? "one" : "many");
    printf(&"text"[1]);
    printf(fixed);
    printf(local);
    vprintf(text, list);
}

#pragma GCC diagnostic warning "-Wformat=2"

void unchecked(char *text, int count, va_list list) {
    printf(text, count); // warning
    vprintf(text, list);
}
