#include <ctype.h>
#define STEP 2
#define CHECK(test) test
#define NOTHING 0
#define TRACE(x) (x)
int next(void);

void slips(int count, int *p) {
    count + 1; // warning
    count * STEP; // warning
    p[0] << 1; // warning
    count == 0; // warning
    count != next(); // warning
    STEP == NOTHING; // warning
    -count; // warning
    next; // warning
    for (int i = 0; i < 9; i + 2) next(); // warning
    count; // warning -Wall
    *p++; // warning -Wall
    count && p[1]; // warning -Wall
    count = p[1, 2]; // warning -Wall
    count > 0 ? count : -count; // warning -Wall
    toupper(count); // warning -Wall
    CHECK(count < 1); // warning -Wall
}

void good(int count, int *p, volatile int *port) {
    count += 1;
    (void)count;
    (void)(count + 1);
    (*p)++;
    *port;
    count && next();
    count ? next() : 0;
    count++, next();
    NOTHING;
    TRACE(count + 1);
    count = __extension__({ next(); count + 1; });
}
