#include <faulty.h>
#define TODAY DATE(21)
int today = 1 + TODAY;
int then = DATE(
    3);
