/* A call must agree with the function's declaration. */
int larger(int a, int b) {
    return a > b ? a : b;
}

void do_nothing(void) {}

int main(void) {
    int first = larger(1); // error
    int second = larger(1, 2, 3); // error
    int third = do_nothing(); // error
    return first + second + third;
}
