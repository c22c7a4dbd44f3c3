/* Labels may stand at the level of their `switch`. */
int f(int x) {
    switch (x) {
    case 1:
        x++;
        break;
    default:
        x--; // error
    return x;
}
int g(int x) {
    if (x) {
        x++; // error
    else {
        x--;
    }
    do {
        x--; // error
    while (x > 0);
    return x;
}
