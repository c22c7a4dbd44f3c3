/* Two functions on a line are still checked each by itself. */
int a(void) { return 1 } int b(void) { return 2; } // error
int c(void) { return ) ; } // error
int d(void) { int x = 1; x = = 2; return x; } // error
int e(void) { if (1) { return 1; } else } // error
int f(void) { int 1 = 2; return 0; } // error
int g(void) { while () {} return 0; } // error
int h(void) { return a() b(); } // error
int i(void) { goto; return 0; } // error
int j(void) { struct; return 0; } // error
int k(void) { return sizeof; } // error
int l(void) { return 1 ? 2; } // error
int m(void) { return (int); } // error
int n(void) { int a[2] = {1,, 2}; return a[0]; } // error
int o(int x) { switch (x) { case: return 1; } return 0; } // error
int p(int x) { x.; return 0; } // error
int q(int x) { for (;;;) {} return x; } // error
int r(int x) { if (x { return 1; } return 0; } // error
int s(int x) { return x; ) } // error
int main(void) { return a() + b() + c() + s(1) + missing; } // error
