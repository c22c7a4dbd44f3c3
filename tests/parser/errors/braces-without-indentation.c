/* With no layout to go by, the `}` is missed where the next function starts. */
int first(int x) {
if (x) {
x = 1;
return x;
} // error
int main(void) {
return first(missing); // error
}
