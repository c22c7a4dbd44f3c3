/* Nonlocal jumps (C11 7.13). */
#ifndef __TACC_SETJMP_H
#define __TACC_SETJMP_H

typedef long jmp_buf[25];

int setjmp(jmp_buf __environment);
#define setjmp setjmp
_Noreturn void longjmp(jmp_buf __environment, int __value);

#endif
