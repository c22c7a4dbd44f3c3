#include <stdio.h>
#include <stdlib.h>
#define FALLTHROUGH ((void)0)

void slips(int key) {
    switch (key) {
    case 1:
        puts("Fall through"); // warning -Wextra
    case 2: {
        puts("two");
        key++; // warning -Wextra
    }
    case 3:
        if (key) break; // warning -Wextra
    case 4:
    case 5:
        puts("five"); // warning -Wextra
    default:
        puts("other");
    }
}

int good(int key) {
    switch (key) {
    case 1:
    case 2:
        key++;
        /* fall through */
    case 3:
        key++; // Falls thru.
    case 4: {
        key++;
        /* no break */
    }
    case 5:
        key++;
        __attribute__((fallthrough));
    case 6:
        key++;
        FALLTHROUGH;
    case 7:
        exit(1);
    case 8:
        if (key) return 1; else break;
    case 9: ;
    case 10:
        key++;
    default:
        break;
    }
    return key;
}
