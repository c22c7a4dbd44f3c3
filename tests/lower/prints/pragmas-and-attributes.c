#include <stdio.h>
#include <assert.h>
#include <stdlib.h>
__attribute__((noreturn)) static void die(void) { exit(0); }
static __inline int f(int *__restrict p __attribute__((unused))) { return __extension__ 1; }
struct __attribute__((unused)) s { int a; } __attribute__((deprecated));
#pragma GCC diagnostic ignored "-Wall"
#define STR(...) #__VA_ARGS__
#define XSTR(...) STR(__VA_ARGS__)
#define EMPTY
#define F(x) x G
#define G(x) F(x)
#define LP (
#define ID(x) x
#define CALL(m) m LP 1 )
#define A B
#define B A
int main(void) {
    static_assert(sizeof(long) == 8, "");
    puts(XSTR(F(1)(2)(3) A B ID(ID)(2) ID(ID(A)) CALL(ID) ID EMPTY (3) a EMPTY+EMPTY b));
    printf("%d %d\n", f(0), __builtin_expect(1, 1) ? 2 : 3);
    die();
}
