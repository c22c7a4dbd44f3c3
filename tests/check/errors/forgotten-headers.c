/* Each standard name says which header it needs. */
int main(void) {
    FILE *file = fopen("data", "r"); // error
    size_t length = 0; // error
    bool done = false; // error
    char *text = NULL; // error
    printf("%zu\n", length); // error
    printf("%d %p %p\n", done, (void *)file, (void *)text);
    return (int)sqrt(4); // error
}
