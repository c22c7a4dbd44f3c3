#define MINUTES 60
float position, initial = 12, rate = 0.5;
int laps[4];

int main(void) {
    position = initial + rate * MINUTES;
    int i = 0;
    while (i < 4 && position > 0) {
        laps[i] = position;
        i++;
    }
    return laps[3] - 42;
}
