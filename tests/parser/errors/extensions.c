/* Under --pedantic-errors, each extension gets one error. */
int counter, mine;
__int128 wide; // error
int f(int x) {
    __asm__ volatile("nop"); // error
    typeof(x) y = x; // error
    __auto_type w = x; // error
    int a = ({ x + 1; }); // error
    int b = x ?: 1; // error
    int c = __builtin_types_compatible_p(int, long);
    switch (x) {
    case 1 ... 3: // error
        break;
    }
    return a + b + c + w + y + counter + mine;
}
