int main(void) {
    return *(int *)0x123456789abc; // fault
}
