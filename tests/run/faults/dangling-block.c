int main(void) {
    int *pointer;
    {
        int inner = 1;
        pointer = &inner;
    }
    return *pointer; // fault
}
