/* Lines that were never indented do not hint at an earlier `}`. */
int main(void) {
int total = 1;
total++;
return total; // error
