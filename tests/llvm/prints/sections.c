// The linker gathers a section's objects into one array, even those that nothing names.
#include <stdio.h>

struct entry { const char *name; long a, b, c; };
#define ENTRY(name, n) static const struct entry name __attribute__((used, section("entries"))) = {#name, n, n}
ENTRY(first, 1);
ENTRY(second, 20);
extern const struct entry __start_entries[], __stop_entries[];

__attribute__((aligned(256))) static void aligned(void) {}

int main(void) {
    long sum = 0;
    for (const struct entry *it = __start_entries; it < __stop_entries; it++)
        sum += it->a + it->b;
    void (*volatile pointer)(void) = aligned;
    printf("%ld %lu\n", sum, (unsigned long)pointer % 256);
}
