/* The same slip on two lines is two mistakes. */
int f(void) {
    itn a = 1; // error
    itn b = 2; // error
    retrun a + b; // error
}
int g(void) {
    retrun (f()); // error
}
int h(int x) {
    retrun -x; // error
}
void i(void) {
    retrun; // error
}
