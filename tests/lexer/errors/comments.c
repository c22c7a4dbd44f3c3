/* Comments do not nest, and other languages' marks do not start one. */
int main(void) {
    /* outer /* inner */ still outer */ // error
    int a = 1;
    # a remark // error
    int b = 2; \\ another remark // error
    int c = 3; / one slash // error
    return a + b + c + missing; // error
}
