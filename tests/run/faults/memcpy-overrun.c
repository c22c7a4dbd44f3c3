#include <string.h>
int main(void) {
    char small[2] = {0}, large[8];
    memcpy(large, small, sizeof large); // fault
}
