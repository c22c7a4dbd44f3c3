// `__builtin_object_size` is a constant where its operand shows the object.
#include <stdio.h>

struct record { char name[4]; int number; char tail[8]; } global;

__attribute__((noinline)) void through(struct record *pointer, char *text) {
    printf("%ld %ld\n", __builtin_object_size(pointer->name, 1), __builtin_object_size(pointer->tail, 1));
    printf("%ld %ld\n", __builtin_object_size(text, 0), __builtin_dynamic_object_size(text, 2));
}

int main(void) {
    char local[10], *next = local;
    printf("%lu %lu\n", __builtin_object_size(global.name + 1, 0), __builtin_object_size(global.name + 1, 1));
    printf("%lu %lu\n", __builtin_object_size(&local[3], 0), __builtin_object_size("abc", 2));
    printf("%lu %lu\n", __builtin_object_size(global.tail, 3), __builtin_object_size(&global.number, 0));
    long unknown = __builtin_object_size(next++, 0);
    printf("%ld %d\n", unknown, next == local);
    void (*volatile call)(struct record *, char *) = through;
    call(&global, local);
}
