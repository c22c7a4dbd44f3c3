static int add(int a, int b) { return a + b; }
int main(void) {
    int (*unchecked)() = add;
    return unchecked(1); // fault
}
