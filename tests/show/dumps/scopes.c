/* Each kind of name, and a typedef name that is hidden and comes back. */
typedef struct point { int x, y; } T;
enum colour { RED, GREEN = 5 };
extern double scale;
static const char *names[] = { "red", "green" };

int area(T *corner, int (*measure)(int)) {
    static unsigned calls;
    {
        long T = 2;
        calls += T * T;
    }
    T origin = { .y = GREEN };
again:
    if (corner->x > origin.x && !*names[RED])
        goto again;
    return measure(corner->y) * scale;
}
