/* One slip in each keyword. */
#include <stdio.h>
strcut point { int x, y; }; // error
typdef int Count; // error
viod greet(void) { // error
    pritnf("hello\n"); // error
}
Int main(void) { // error
    unsinged int n = 0; // error
    cosnt Count limit = 3; // error
    flaot ratio = 1; // error
    whiel (n < limit) { // error
        n++;
        if (n == 2)
            brake; // error
        esle // error
            contineu; // error
    }
    If (n) n = 0; // error
    fro (n = 0; n < 2; n++) ratio *= 2; // error
    swich (n) { // error
    csae 1: // error
        break;
    }
    struct point p = {sizof(int), 2}; // error
    greet();
    Return p.x; // error
}
