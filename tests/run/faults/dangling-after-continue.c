int main(void) {
    int *previous = 0;
    for (int i = 0; i < 3; i++) {
        int current = i;
        if (previous)
            return *previous; // fault
        previous = &current;
        continue;
    }
}
