#include <assert.h>
#include <string.h>
#define DEBUG 1
#define QUIT 'q'
#define MASK 0x10
enum day { MONDAY, TUESDAY, SATURDAY = 5, SUNDAY };

int slips(int key, enum day day, const char *s) {
    int n = key == 'q' || 'Q'; // warning
    n += key != 'y' && 'Y'; // warning
    n += key != 'y' || 'Y'; // warning
    n += (key == 4) || 6 || 9 || 11; // warning
    n += s[0] == 'a' || s[0] == 'e' || 'i'; // warning
    n += key == 0 || -1; // warning
    n += day == SATURDAY || SUNDAY; // warning
    n += strcmp(s, "yes") == 0 || "y"; // warning
    n += key == ('q' || 'Q'); // warning
    n += key != (1 || 2 || 3); // warning
    n += key && 4; // warning -Wall
    n += key == 0 || 1; // warning -Wextra
    n += key == 'x' || QUIT; // warning -Wextra
    n += key && MASK; // warning -Wextra
    return n;
}

int good(int key) {
    int n = key == 'q' || key == 'Q';
    n += key == 2 || DEBUG;
    n += key == 2 && 0;
    n += key > 2 || 1;
    n += key == 2 || sizeof(long) == 8;
    n += 5 && 3;
    assert(key == 1 && "only one is allowed");
    assert(key || !"a key is needed");
    return n;
}
