static int sign(int n) { if (n) return 1; }
int main(void) {
    return sign(0); // fault
}
