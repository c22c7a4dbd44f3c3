// -O
int flag;

int wait(void) {
    int count = 0, hidden = 5;
    flag = 0;
    while (!flag) {
        __asm__ volatile("" ::: "memory");
        count++;
    }
    __asm__("" : "+r"(hidden));
    return count + hidden;
}
