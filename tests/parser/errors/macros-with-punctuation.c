/* A `;` or `=` in a macro shows up where the macro is used. */
#define SIZE 10;
#define LIMIT = 5
int main(void) {
    int values[SIZE]; // error
    int most = LIMIT; // error
    return values[0] + most;
}
