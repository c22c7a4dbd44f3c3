/* One slip in a macro's body is one error, however often it is called. */
#define SQUARE(x) ((x) * * )
int a = SQUARE(2); // error
int b = SQUARE(3);
