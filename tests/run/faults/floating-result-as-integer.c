static double half(void) { return 0.5; }
int main(void) {
    return ((int (*)(void))half)(); // fault
}
