/* A list or a struct that is left open. */
int primes[] = {2, 3, 5; // error
int grid[2][2] = {{1, 2}, {3, 4}; // error
struct point {
    int x, y; // error
;
int main(void) {
    int odd[] = 1, 3, 5}; // error
    return odd[0] + missing; // error
}
