/* Nonlocal jumps (C11 7.13). */
#ifndef __TACC_SETJMP_H
#define __TACC_SETJMP_H

typedef long jmp_buf[25];

int setjmp(jmp_buf __environment);
#define setjmp setjmp
_Noreturn void longjmp(jmp_buf __environment, int __value);

/* Extensions to C11. */
#if !defined __STRICT_ANSI__ || defined _POSIX_C_SOURCE || defined _XOPEN_SOURCE || defined _DEFAULT_SOURCE || defined _GNU_SOURCE
typedef jmp_buf sigjmp_buf;

int _setjmp(jmp_buf __environment);
_Noreturn void _longjmp(jmp_buf __environment, int __value);
int __sigsetjmp(sigjmp_buf __environment, int __saves_mask);
#define sigsetjmp(environment, saves_mask) __sigsetjmp(environment, saves_mask)
_Noreturn void siglongjmp(sigjmp_buf __environment, int __value);
#endif

#if __STDC_VERSION__ >= 202311L
#define __STDC_VERSION_SETJMP_H__ 202311L
#endif

#endif
