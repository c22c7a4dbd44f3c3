/* An unknown name is reported once in each function that uses it. */
int first(void) {
    count = 1; // error
    count++;
    return count;
}
int second(void) {
    for (int i = 0; i < 3; i++) {}
    return i; // error
}
int third(void) {
    return count; // error
}
