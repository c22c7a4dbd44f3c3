int main(void) {
    unsigned long zero = 0;
    return 1 % zero; // fault
}
