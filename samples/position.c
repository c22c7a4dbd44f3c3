float position, initial = 12, rate = 0.5;

int main(void) {
    position = initial + rate * 60;
    return position == 42 ? 0 : 1;
}
