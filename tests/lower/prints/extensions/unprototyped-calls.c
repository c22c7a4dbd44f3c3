/* Each call of a function with no prototype passes its own types. */
int printf();

int main(void) {
    printf("%ld\n", 7L);
    printf("%g\n", 2.5);
    return 0;
}
