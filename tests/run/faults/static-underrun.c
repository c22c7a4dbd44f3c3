static int before[2], after[2];
int main(void) {
    int index = -1;
    return after[index] + before[0]; // fault
}
