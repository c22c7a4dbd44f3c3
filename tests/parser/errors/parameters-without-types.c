/* Each parameter needs its own type, and an argument takes none. */
int add(int a, b) { // error
    return a + b;
}
int main(void) {
    int x = 1, y = 2;
    int sum = add(int x, int y); // error
    return sum + x + y;
}
