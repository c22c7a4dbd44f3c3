/* The literal takes the rest of its line, braces and all. */
int puts(const char *);
int f(char c) {
    if (c == 'a) { // error
        return 1;
    }
    if (c) { puts("yes); } // error
    const char *words[] = {"one", "two}; // error
    puts("first); // error
    puts("second); // error
    return words[0][0] + missing; // error
}
