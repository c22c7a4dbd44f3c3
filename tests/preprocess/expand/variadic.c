#define all(...) [__VA_ARGS__] #__VA_ARGS__
#define rest(first, ...) first: __VA_ARGS__;
all() all(a) all(a,b , c) all((,),) rest(1) rest(1,) rest(1, 2, 3)

#define log(format, ...) print(format, ## __VA_ARGS__)
#define only(...) print(0, ## __VA_ARGS__)
#define ONE 1
log("a") log("a",) log("a", ONE, 2) only() only(x)

#define pick(a, b, c, n, ...) n
#define count(...) pick(__VA_ARGS__, 3, 2, 1, 0)
#define glue(x, ...) x ## __VA_ARGS__ ## x
count(a) count(a, b) count(a, b, c) glue(k) glue(k, 1, m)
