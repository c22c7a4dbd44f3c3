/* Without its `#`, a directive is not one. */
define SIZE 10 // error
include <math.h> // error
int main(void) {
    int values[SIZE] = {0};
    return (int)sqrt(values[0]);
}
