static void descend(void) {
    char frame[1 << 20];
    frame[0] = 0;
    descend(); // fault
}
int main(void) {
    descend();
}
