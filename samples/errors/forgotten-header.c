/* A standard name that is not declared comes with the header that declares it. */
int main(void) {
    size_t finished = 0; // error
    int largest = INT_MAX; // error
    return finished ? 0 : largest;
}
