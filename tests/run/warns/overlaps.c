// Copies whose source and target share bytes, and some that only touch.
#include <stdio.h>
#include <string.h>

int main(void) {
    char text[32] = "abcdef";
    memcpy(text + 3, text, 3);
    memcpy(text, text, 3);
    memmove(text + 1, text, 5);
    strcpy(text + 7, text);
    strncat(text, text + 1, 2);
    sprintf(text + 16, "%s", text + 7);
    puts(text);

    memcpy(text, text + 2, 3); // suspect W0927
    strcpy(text, text + 1); // suspect W0927
    strncpy(text + 1, text, 3); // suspect W0927
    strcat(text, text + 4); // suspect W0927
    sprintf(text, "%s!", text); // suspect W0927
    puts(text);
    return 0;
}
