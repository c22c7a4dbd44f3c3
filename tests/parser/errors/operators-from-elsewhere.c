/* Operators that C does not have, or spells the other way round. */
int f(int x, int y) {
    if (x => y) x = 1; // error
    if (x =< y) x = 2; // error
    if (x <> y) x = 3; // error
    if (x === y) x = 4; // error
    if (x > = y) x = 5; // error
    if (x > 1 && < 5) x = 6; // error
    x := 7; // error
    x = y ** 2; // error
    x = 2(y + 1); // error
    x = (x + 1)(y + 1); // error
    x = 2y; // error
    x = x +; // error
    x = ; // error
    if (x ≤ y) x = 8; // error
    return x;
}
