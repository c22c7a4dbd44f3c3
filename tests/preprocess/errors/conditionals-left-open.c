/* A mistake in a conditional directive does not hide those in the code. */
#ifdef // error
#endif
#if 1 +  // error
#endif
#else // error
#ifndef GUARD // error
int a = missing; // error
#error stop // error
int b = 1 // error
int c;
