int main(void) {
    void (*action)(void) = 0;
    action(); // fault
}
