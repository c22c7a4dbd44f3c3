#include <stdlib.h>
int main(void) {
    struct pair { long first, second; } pair = {1, 2}, *copy = malloc(sizeof copy);
    *copy = pair; // fault
}
