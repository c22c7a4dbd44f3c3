/* A declaration is not a statement. */
int f(int x) {
    if (x)
        int y = 1; // error
    while (x--)
        int z = 2; // error
    return x;
}
