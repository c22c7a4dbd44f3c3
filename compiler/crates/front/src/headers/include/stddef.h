/* Common definitions (C11 7.19). The system's headers define __need_size_t or the like to get
   one of them alone. */
#if !defined __need_size_t && !defined __need_ptrdiff_t && !defined __need_wchar_t && !defined __need_wint_t && !defined __need_NULL
#define __need_size_t
#define __need_ptrdiff_t
#define __need_wchar_t
#define __need_NULL

#ifndef __TACC_STDDEF_H
#define __TACC_STDDEF_H
typedef struct {
    long long __integer;
    long double __floating;
} max_align_t;

#define offsetof(type, member) __builtin_offsetof(type, member)
#endif
#endif

#if defined __need_size_t && !defined __TACC_SIZE_T
#define __TACC_SIZE_T
typedef unsigned long size_t;
#endif
#undef __need_size_t

#if defined __need_ptrdiff_t && !defined __TACC_PTRDIFF_T
#define __TACC_PTRDIFF_T
typedef long ptrdiff_t;
#endif
#undef __need_ptrdiff_t

#if defined __need_wchar_t && !defined __TACC_WCHAR_T
#define __TACC_WCHAR_T
typedef int wchar_t;
#endif
#undef __need_wchar_t

#if defined __need_wint_t && !defined _WINT_T
#define _WINT_T
 typedef unsigned int wint_t;
#endif
#undef __need_wint_t

#ifdef __need_NULL
#undef NULL
#define NULL ((void *)0)
#endif
#undef __need_NULL

/* Extensions to C11. */
#if defined __TACC_STDDEF_H && __STDC_VERSION__ >= 202311L
#define __STDC_VERSION_STDDEF_H__ 202311L
typedef __typeof__(nullptr) nullptr_t;
#define unreachable() (__builtin_unreachable())
#endif
