/* Single and double quotes, and strings treated as values. */
#include <stdio.h>
int main(void) {
    char name[10];
    char initial = "A"; // error
    char *word = 'w'; // error
    name = "Ada"; // error
    if (initial == "A") // error
        printf('hello'); // error
    printf("sum: " + 1.5); // error
    printf("%s" name); // error
    printf("say "hi" now"); // error
    printf(hello world); // error
    char text[3] = "hello"; // error
    char joined[20] = name + word; // error
    char quote = '''; // error
    char slash = '\'; // error
    return text[0] + joined[0] + quote + slash;
}
