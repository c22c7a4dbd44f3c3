// The index runs into the next member.
#include <stdio.h>

struct pupil { int marks[3]; int age; };

int main(void) {
    struct pupil p = {0};
    for (int i = 0; i <= 3; i++)
        p.marks[i] = 7; // suspect W0926
    printf("%d\n", p.age);
    return 0;
}
