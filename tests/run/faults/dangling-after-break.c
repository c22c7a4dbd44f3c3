int main(void) {
    int *found = 0;
    for (int i = 0; i < 3; i++) {
        int square = i * i;
        found = &square;
        if (square == 1)
            break;
    }
    return *found; // fault
}
