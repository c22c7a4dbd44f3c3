/* Not everything can be assigned to. */
int main(void) {
    const int limit = 10;
    char name[8] = "tac";
    int count = 0;
    limit = 20; // error
    name = "tacc"; // error
    count + 1 = limit; // error
    return name[count];
}
