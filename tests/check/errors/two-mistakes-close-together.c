/* A syntax error hides neither its neighbours nor later type errors. */
struct point { int x, y; };
int main(void) {
    struct point p = {1, 2};
    int a = (1 + ; // error
    int b = p; // error
    int c = 3 +* ; // error
    p.z = a + b + c; // error
    undefined = 1; // error
    a = p + ; // error
    continue; // error
    return p; // error
}
