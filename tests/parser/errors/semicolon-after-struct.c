/* The `;` after a struct or an enum belongs right after its `}`. */
struct point {
    int x, y;
} // error

int origin(void) { return 0; }

enum colour { RED, GREEN } // error

struct pair { int first, second; } // error
struct triple { int first, second, third; };

typedef struct { int width; } Box // error

union number { int whole; double real; } // error
void paint(struct point p, enum colour c, Box b, struct triple t) {
    p.x = c + b.width + t.third;
}
int main(void) { return origin(); }
