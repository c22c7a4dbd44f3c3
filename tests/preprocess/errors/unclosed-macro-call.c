/* The call swallows the rest of the file, but not what came before. */
#include <assert.h>
int main(void) {
    int n = missing; // error
    assert(n > 0; // error
    return 0;
}
