/* Wide characters and strings (C11 7.29). */
#ifndef __TACC_WCHAR_H
#define __TACC_WCHAR_H

typedef unsigned long size_t;
typedef int wchar_t;
typedef unsigned int wint_t;
typedef struct __FILE FILE;
struct tm;

#ifndef __TACC_MBSTATE_T
#define __TACC_MBSTATE_T
typedef struct {
    int __count;
    unsigned __value;
} mbstate_t;
#endif

#undef NULL
#define NULL ((void *)0)
#define WEOF 0xffffffffU
#define WCHAR_MIN (-2147483647 - 1)
#define WCHAR_MAX 2147483647

int wprintf(const wchar_t *__format, ...);
int fwprintf(FILE *__stream, const wchar_t *__format, ...);
int swprintf(wchar_t *__buffer, size_t __count, const wchar_t *__format, ...);
int vwprintf(const wchar_t *__format, __builtin_va_list __list);
int vfwprintf(FILE *__stream, const wchar_t *__format, __builtin_va_list __list);
int vswprintf(wchar_t *__buffer, size_t __count, const wchar_t *__format, __builtin_va_list __list);

int wscanf(const wchar_t *__format, ...);
int fwscanf(FILE *__stream, const wchar_t *__format, ...);
int swscanf(const wchar_t *__text, const wchar_t *__format, ...);
int vwscanf(const wchar_t *__format, __builtin_va_list __list);
int vfwscanf(FILE *__stream, const wchar_t *__format, __builtin_va_list __list);
int vswscanf(const wchar_t *__text, const wchar_t *__format, __builtin_va_list __list);

wint_t getwchar(void);
wint_t getwc(FILE *__stream);
wint_t fgetwc(FILE *__stream);
wint_t ungetwc(wint_t __c, FILE *__stream);
wchar_t *fgetws(wchar_t *__buffer, int __count, FILE *__stream);
wint_t putwchar(wchar_t __c);
wint_t putwc(wchar_t __c, FILE *__stream);
wint_t fputwc(wchar_t __c, FILE *__stream);
int fputws(const wchar_t *__text, FILE *__stream);
int fwide(FILE *__stream, int __mode);

float wcstof(const wchar_t *__text, wchar_t **__end);
double wcstod(const wchar_t *__text, wchar_t **__end);
long double wcstold(const wchar_t *__text, wchar_t **__end);
long wcstol(const wchar_t *__text, wchar_t **__end, int __base);
long long wcstoll(const wchar_t *__text, wchar_t **__end, int __base);
unsigned long wcstoul(const wchar_t *__text, wchar_t **__end, int __base);
unsigned long long wcstoull(const wchar_t *__text, wchar_t **__end, int __base);

wchar_t *wmemcpy(wchar_t *__to, const wchar_t *__from, size_t __count);
wchar_t *wmemmove(wchar_t *__to, const wchar_t *__from, size_t __count);
wchar_t *wmemset(wchar_t *__text, wchar_t __c, size_t __count);
wchar_t *wmemchr(const wchar_t *__text, wchar_t __c, size_t __count);
int wmemcmp(const wchar_t *__left, const wchar_t *__right, size_t __count);

size_t wcslen(const wchar_t *__text);
wchar_t *wcscpy(wchar_t *__to, const wchar_t *__from);
wchar_t *wcsncpy(wchar_t *__to, const wchar_t *__from, size_t __count);
wchar_t *wcscat(wchar_t *__to, const wchar_t *__from);
wchar_t *wcsncat(wchar_t *__to, const wchar_t *__from, size_t __count);
int wcscmp(const wchar_t *__left, const wchar_t *__right);
int wcsncmp(const wchar_t *__left, const wchar_t *__right, size_t __count);
int wcscoll(const wchar_t *__left, const wchar_t *__right);
size_t wcsxfrm(wchar_t *__to, const wchar_t *__from, size_t __count);
wchar_t *wcschr(const wchar_t *__text, wchar_t __c);
wchar_t *wcsrchr(const wchar_t *__text, wchar_t __c);
wchar_t *wcsstr(const wchar_t *__text, const wchar_t *__part);
wchar_t *wcspbrk(const wchar_t *__text, const wchar_t *__set);
size_t wcsspn(const wchar_t *__text, const wchar_t *__set);
size_t wcscspn(const wchar_t *__text, const wchar_t *__set);
wchar_t *wcstok(wchar_t *__text, const wchar_t *__separators, wchar_t **__rest);
size_t wcsftime(wchar_t *__buffer, size_t __count, const wchar_t *__format, const struct tm *__date);

wint_t btowc(int __c);
int wctob(wint_t __c);
int mbsinit(const mbstate_t *__state);
size_t mbrlen(const char *__text, size_t __size, mbstate_t *__state);
size_t mbrtowc(wchar_t *__to, const char *__from, size_t __size, mbstate_t *__state);
size_t wcrtomb(char *__to, wchar_t __c, mbstate_t *__state);
size_t mbsrtowcs(wchar_t *__to, const char **__from, size_t __count, mbstate_t *__state);
size_t wcsrtombs(char *__to, const wchar_t **__from, size_t __size, mbstate_t *__state);

/* Extensions to C11. */
#if !defined __STRICT_ANSI__ || defined _POSIX_C_SOURCE || defined _XOPEN_SOURCE || defined _DEFAULT_SOURCE || defined _GNU_SOURCE
size_t wcsnlen(const wchar_t *__text, size_t __limit);
wchar_t *wcsdup(const wchar_t *__text);
#endif

#if __STDC_VERSION__ >= 202311L
#define __STDC_VERSION_WCHAR_H__ 202311L
#define WCHAR_WIDTH 32

#define __tacc_keep_const(type, data, found) \
    ((__typeof__(_Generic(1 ? (data) : (void *)1, const void *: (const type *)0, default: (type *)0)))(found))

/* A search in constant data gives a pointer to constant data. */
#define wmemchr(text, ...) __tacc_keep_const(wchar_t, text, (wmemchr)(text, __VA_ARGS__))
#define wcschr(text, ...) __tacc_keep_const(wchar_t, text, (wcschr)(text, __VA_ARGS__))
#define wcsrchr(text, ...) __tacc_keep_const(wchar_t, text, (wcsrchr)(text, __VA_ARGS__))
#define wcspbrk(text, ...) __tacc_keep_const(wchar_t, text, (wcspbrk)(text, __VA_ARGS__))
#define wcsstr(text, ...) __tacc_keep_const(wchar_t, text, (wcsstr)(text, __VA_ARGS__))
#endif

#endif
