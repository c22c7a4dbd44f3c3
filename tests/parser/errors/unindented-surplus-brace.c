/* With no layout to go by, the `}` that has nothing to close is the surplus one. */
int one(void) {
int a = 1;
if (a) {
a++;
}
return a;
}
} // error
int main(void) {
return one() + missing; // error
}
