#include <stdio.h>
int main(void) {
    char word[4];
    sscanf("four", "%s", word); // fault
}
