/* Each bracket is missed on its own line. */
#include <stdio.h>
int larger(int a, int b { // error
    if (a > b { // error
        return a;
    }
    while ((a < b) // error
        a++;
    return b;
}
int main(void) {
    int values[3 = {1, 2, 3}; // error
    printf("%d\n", larger(1, 2); // error
    printf("%d\n", values[1); // error
    int sum = (1 + 2)) * 3; // error
    for (int i = 0; i < 3; i++ // error
        sum += i;
    return sum;
}
