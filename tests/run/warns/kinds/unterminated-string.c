// The copy has no final null.
#include <stdio.h>

int main(void) {
    char word[8];
    for (int i = 0; i < 3; i++) word[i] = 'a' + i;
    puts(word); // suspect W0921
    return 0;
}
