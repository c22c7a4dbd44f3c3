int main(void) {
    int first[2] = {0}, second[2] = {0};
    long index = 1L << 30;
    return first[index] + second[0]; // fault
}
