/* The next line could go on with this one, but was not meant to. */
void swap(int *a, int *b) {
    int kept = *a // error
    *a = *b;
    *b = kept;
}
void count(int *a, int n) {
    *a = n // error
    ++n;
    *a = 0 // error
    (*a)++;
}
