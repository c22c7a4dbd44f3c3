// The optimizer finds that the sum is never reached, and must still keep the fault.
int nothing(void) {}

int main(void) {
    int leaves = 1;
    return nothing() + ({ if (leaves) return 0; 1; }); // fault: returned no value
}
