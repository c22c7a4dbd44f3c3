/* A keyword cannot name anything. */
int main(void) {
    int case = 1; // error
    float double = 2; // error
    int my total = 3; // error
    int 2nd = 4; // error
    int first-name = 5; // error
    char default; // error
    return 0;
}
