/* A macro's name is not replaced inside its own expansion, then or later. */
#define self self + 1
#define ping pong
#define pong ping
#define id(x) x
self ping pong id(self) id(id(ping))
id(id)(1) id(id(id))(2)

/* A replacement can take its arguments from the text after it. */
#define alias id
#define open id(
#define left(a) a - right
#define right(b) left(b)
alias(3) alias
(4) open 5) left(6)(7)(8)
id + id

/* Putting a call off for one scan lets it escape the paint. */
#define EMPTY
#define DEFER(m) m EMPTY
#define AGAIN() COUNT
#define COUNT(n) n DEFER(AGAIN)()(n + 1)
COUNT(0) ; id(COUNT(0)) ; id(id(COUNT(0)))

/* Commas that come from a macro do not split the arguments that were written. */
#define PAIR 1, 2
#define second(a, b) b
#define spread(x) second(x)
spread(PAIR) second((a, b), [c]) second(,) second(PAIR, PAIR)

/* Keywords are names like any other. */
#define int long int
#define while(x) for (; x;)
int while (1)
