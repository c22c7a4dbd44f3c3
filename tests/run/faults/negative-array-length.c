int main(void) {
    int length = -3;
    int numbers[length]; // fault
    return numbers[0];
}
