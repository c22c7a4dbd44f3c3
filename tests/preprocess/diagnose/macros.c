#define SIZE 10
#define SIZE   10
#define SIZE 20
#define LIMIT=5
#undef __LINE__
#define AREA(a, a) a
#define BAD(a b) a
#define OPEN(a,
#define NAME(x) #y
#define EDGE(x) x ##
#define LIST(x) __VA_ARGS__
#define NAMED(rest...) rest
#define OPTIONAL(...) __VA_OPT__(__VA_OPT__(,))
#define SUM(a, b) a + b
#define JOIN(a, b) a ## b
#define QUOTE(x) #x
SUM(1) SUM(1, 2, 3)
JOIN(+, -) JOIN(0, 9)
QUOTE(\)
SUM(1, (2)
