/* A head with something left out. */
int first { // error
    return 1;
}
int second(int a; int b) { // error
    return a + b;
}
int (int a) { // error
    return a;
}
void third(int a,) { // error
    a++;
}
def fourth(a): // error
    return a;
int main(void) {
    return second(1, 2) + missing; // error
}
