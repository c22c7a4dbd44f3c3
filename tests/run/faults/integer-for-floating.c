#include <math.h>
int main(void) {
    double (*unchecked)() = sqrt;
    return unchecked(4); // fault
}
