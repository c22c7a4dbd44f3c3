/* The file ends inside a function. */
int main(void) {
    int total = 0;
    for (int i = 0; i < 3; i++) {
        total += i;
    }
    return total; // error
