int main(void) {
    int length = 3, numbers[length];
    numbers[length] = 0; // fault
}
