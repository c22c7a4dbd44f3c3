struct point { int x, y; };
struct shape { int sides; struct point corners[2]; };

int main(int argc, char **argv) {
    static struct point points[2];
    struct shape shape = {0};
    points[argc + 1] = shape.corners[1]; // fault: index 2, but `points` has 2 elements, 0 to 1
    return 0;
}
