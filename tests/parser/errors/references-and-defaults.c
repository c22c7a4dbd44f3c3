/* C has neither references nor default arguments, and a tag needs its keyword. */
struct point { int x, y; };
void swap(int &a, int &b) { // error
    int kept = a;
    a = b;
    b = kept;
}
int scale(int x, int by = 2) { // error
    return x * by;
}
struct counter { int count = 0; }; // error
int main(void) {
    point p = {1, 2}; // error
    struct counter c = {0};
    swap(p.x, p.y);
    return scale(c.count);
}
