/* The early call is the one mistake; the definition is not another. */
int main(void) {
    double h = half(3.0); // error
    greet(); // error
    return (int)h;
}
double half(double x) { return x / 2; }
void greet(void) {}
