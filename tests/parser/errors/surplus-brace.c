/* One `}` too many. */
int one(void) {
    return 1;
}
} // error
int main(void) {
    return one() + two; // error
}
