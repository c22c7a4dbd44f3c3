int main(void) {
    int *pointer;
    *pointer = 1; // fault: writing through an uninitialized pointer
}
