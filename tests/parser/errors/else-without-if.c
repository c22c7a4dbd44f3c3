/* An `else` must follow the one statement of its `if`. */
int f(int x) {
    if (x > 0)
        x = 1;
        x = 2;
    else // error
        x = 3;
    if (x > 0); {
        x = 1;
    } else { // error
        x = 2;
    }
    return x;
}
