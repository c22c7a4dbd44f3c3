/* A `for` has three clauses, with `;` between them. */
int f(int n) {
    int total = 0;
    for (int i = 0, i < n, i++) { // error
        total += i;
    }
    for (int i = 0; i < n) { // error
        total += i;
    }
    for (int i = 0; i < n; i++;) { // error
        total += i;
    }
    for (int i = 0 i < n; i++) // error
        total += i;
    for (k = 0; k < n; k++) // error
        total++;
    return total;
}
