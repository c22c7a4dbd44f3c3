/* A broken declaration still declares its name. */
int first = ; // error
int second third; // error
int fourth[; // error
int *; // error
int (*fifth(int); // error
struct { int x; sixth; } seventh; // error
enum { EIGHTH = , NINTH }; // error
typedef int; // error
typedef unsigned long Size // error
Size tenth;
char eleventh[] = "a" "b; // error
int twelfth, , thirteenth; // error
void fourteenth(int, ...,); // error
static const; // error
int main(void) {
    return first + third + fourth[0] + seventh.x + NINTH + (int)tenth + thirteenth + eleventh[0];
}
