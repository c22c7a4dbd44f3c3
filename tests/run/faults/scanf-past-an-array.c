#include <stdio.h>

int main(void) {
    int scores[5];
    for (int i = 0; i <= 5; i++)
        sscanf("7", "%d", &scores[i]); // fault: index 5, but `scores` has 5 elements, 0 to 4
    return 0;
}
