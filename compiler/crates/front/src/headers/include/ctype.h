/* Character handling (C11 7.4). */
#ifndef __TACC_CTYPE_H
#define __TACC_CTYPE_H

int isalnum(int __c);
int isalpha(int __c);
int isblank(int __c);
int iscntrl(int __c);
int isdigit(int __c);
int isgraph(int __c);
int islower(int __c);
int isprint(int __c);
int ispunct(int __c);
int isspace(int __c);
int isupper(int __c);
int isxdigit(int __c);

int tolower(int __c);
int toupper(int __c);

/* Extensions to C11. */
#if !defined __STRICT_ANSI__ || defined _POSIX_C_SOURCE || defined _XOPEN_SOURCE || defined _DEFAULT_SOURCE || defined _GNU_SOURCE
int isascii(int __c);
int toascii(int __c);
#endif

#endif
