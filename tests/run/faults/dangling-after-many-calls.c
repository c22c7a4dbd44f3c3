static int *address(void) { int local = 0, *pointer = &local; return pointer; }
int main(void) {
    int *first = address();
    for (int i = 0; i < 20000; i++)
        address();
    return *first; // fault
}
