static int before(const int *items, int index) {
    return items[index - 1]; // fault: index -2, but `items` reaches 3 elements, -1 to 1
}

int main(void) {
    int numbers[3] = {0};
    return before(numbers + 1, -1);
}
