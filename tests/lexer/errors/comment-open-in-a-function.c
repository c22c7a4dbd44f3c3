/* What comes before an unclosed comment is still checked. */
int main(void) {
    int a = missing; // error
    /* never closed // error
    return a;
}
