/* The indentation shows which block was left open. */
int sign(int x) {
    if (x < 0) {
        return -1; // error
    return x > 0;
}

int twice(int x) {
    return 2 * x; // error

int main(void) {
    return sign(twice(missing)); // error
}
