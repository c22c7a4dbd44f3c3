/* The `;` makes a prototype of the head, and strands the body. */
int twice(int x); // error
{
    return 2 * x;
}
int main(void); { // error
    return twice(1);
}
