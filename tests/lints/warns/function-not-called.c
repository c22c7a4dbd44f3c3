#include <stddef.h>
#define CALL_IF_SET(f) if (f) f()
int is_ready(void);
int is_even(int);
int optional(void) __attribute__((weak));
#pragma weak other
int other(void);

_Bool slips(int n) {
    if (is_ready) n++; // warning
    while (!is_ready) n++; // warning
    if (n && is_even) n++; // warning
    if (is_ready || n) n++; // warning
    n += is_ready ? 1 : 2; // warning
    if (is_ready == 0) n++; // warning
    if (is_ready != NULL) n++; // warning -Wall
    return is_ready; // warning
}

int good(int (*test)(void)) {
    int n = is_ready() ? 1 : 0;
    if (test && test()) n++;
    if (test == is_ready) n++;
    if (&is_ready) n++;
    if (optional) n++;
    if (other) n++;
    CALL_IF_SET(is_ready);
    return n;
}
