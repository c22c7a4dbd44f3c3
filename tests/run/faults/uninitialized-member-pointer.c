#include <stdlib.h>
#include <string.h>

struct pupil { char *name; };

int main(void) {
    struct pupil *pupil = malloc(sizeof *pupil);
    strcpy(pupil->name, "none"); // fault: `strcpy` writes through an uninitialized pointer
    return 0;
}
