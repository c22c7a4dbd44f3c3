#include <stdio.h>

extern int absent(void) __attribute__((weak));
extern int absent_count __attribute__((weak));
#pragma weak also_absent
void also_absent(void);

static int doubled(int x) { return 2 * x; }
int twice(int) __attribute__((alias("doubled")));
int total = 4;
extern int sum __attribute__((alias("total")));

int renamed(void) __asm__("real_name");
int real_name(void) { return 11; }
extern int write_line(const char *) __asm__("puts");

__attribute__((constructor(200))) static void second(void) { puts("second"); }
__attribute__((constructor(101))) static void first(void) { puts("first"); }
static void __attribute__((destructor)) goodbye(void) { puts("goodbye"); }

_Thread_local int own = 3;

// These change their type in three-address code after a function has used them.
extern int late;
extern struct tail { int count; int items[]; } grown;
static int use_early(void) { late += 2; struct tail copy = grown; return doubled(late) + copy.count; }
_Alignas(64) int late = 5;
struct tail grown = {2, {8, 9}};

typedef union { int *number; const char *text; } either __attribute__((transparent_union));
static int is_set(either value) { return value.number != 0; }

union number { int i; double d; };

int main(void) {
    printf("%d %d %d\n", absent ? absent() : -1, &absent_count == 0, !also_absent);
    sum++;
    printf("%d %d %d\n", twice(4), total, renamed());
    write_line("by label");
    static __thread int calls;
    printf("%d %d\n", own++, ++calls);
    int used = use_early();
    printf("%d %d %d %d\n", used, late, (int)((unsigned long)&late % 64), grown.items[1]);
    printf("%d %d %d\n", is_set(&total), is_set("text"), is_set(0));
    printf("%.1f\n", ((union number)2.5).d);
    int in = 7, out;
    __asm__ volatile("" : "=r"(out) : "0"(in++) : "memory");
    printf("%d %d\n", in, out);
}
