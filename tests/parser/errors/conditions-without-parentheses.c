/* Habits from Python and Pascal. */
int f(int x) {
    if x > 0 { // error
        x = 1;
    }
    while x < 10 { // error
        x++;
    }
    if (x > 1) && (x < 5) { // error
        x = 2;
    }
    if (x == 1) {
        x = 3;
    } elif (x == 2) { // error
        x = 4;
    }
    if (x == 1) {
        x = 3;
    } else (x == 2) { // error
        x = 4;
    }
    if (x > 1 and x < 5) // error
        x = 0;
    return y; // error
}
