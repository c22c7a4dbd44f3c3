/* What is returned must fit the function. */
struct point { int x, y; };
void nothing(void) { return 1; } // error
int something(void) { return; } // error
int *pointer(void) { return 1.5; } // error
struct point point(void) { return {1, 2}; } // error
int two(void) { return 1 2; } // error
