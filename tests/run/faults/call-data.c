int main(void) {
    int data = 0;
    ((void (*)(void))(long)&data)(); // fault
}
