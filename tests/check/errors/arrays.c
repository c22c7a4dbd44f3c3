/* Arrays are initialized with braces, and never assigned. */
int size = 3;
int table[size]; // error
int main(void) {
    int a[3] = {1, 2, 3, 4}; // error
    int b[3] = [1, 2, 3]; // error
    int c[]; // error
    int d[3] = {1 2 3}; // error
    int e[3] = (1, 2, 3); // error
    a = b; // error
    a = {4, 5, 6}; // error
    a[] = 1; // error
    a[1.5] = 1; // error
    a(0) = 1; // error
    size[0] = 1; // error
    return a.length + c[0] + d[0] + e[0] + table[0]; // error
}
