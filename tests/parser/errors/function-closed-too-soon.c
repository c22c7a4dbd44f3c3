/* The surplus `}` is the mistake, and not the statements that it strands. */
int main(void) {
    int total = 0;
    for (int i = 0; i < 3; i++) {
        total += i;
    }
    } // error
    total++;
    return total + missing; // error
}
