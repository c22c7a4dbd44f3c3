/* A `do` needs its `while`. */
int f(int n) {
    do {
        n--;
    } until (n == 0); // error
    do {
        n++;
    } // error
    return n;
}
