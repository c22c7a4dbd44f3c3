/* Common definitions (C11 7.19). */
#ifndef __TACC_STDDEF_H
#define __TACC_STDDEF_H

typedef long ptrdiff_t;
typedef unsigned long size_t;
typedef int wchar_t;
typedef struct {
    long long __integer;
    long double __floating;
} max_align_t;

#undef NULL
#define NULL ((void *)0)
#define offsetof(type, member) __builtin_offsetof(type, member)

#endif
