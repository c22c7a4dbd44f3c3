int main(void) {
    char *text = "text";
    text[0] = 0; // fault
}
