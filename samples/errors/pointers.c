/* Mixing up a struct, a pointer and what it points at. */
struct point {
    int x, y;
};

int main(void) {
    struct point origin = {0, 0};
    struct point *here = &origin;
    here.x = 1; // error
    origin->y = 2; // error
    return *origin.x; // error
}
