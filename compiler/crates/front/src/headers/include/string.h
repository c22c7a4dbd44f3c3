/* String handling (C11 7.24). */
#ifndef __TACC_STRING_H
#define __TACC_STRING_H

typedef unsigned long size_t;

#undef NULL
#define NULL ((void *)0)

void *memcpy(void *__to, const void *__from, size_t __count);
void *memmove(void *__to, const void *__from, size_t __count);
void *memset(void *__bytes, int __c, size_t __count);
void *memchr(const void *__bytes, int __c, size_t __count);
int memcmp(const void *__left, const void *__right, size_t __count);

size_t strlen(const char *__text);
char *strcpy(char *__to, const char *__from);
char *strncpy(char *__to, const char *__from, size_t __count);
char *strcat(char *__to, const char *__from);
char *strncat(char *__to, const char *__from, size_t __count);
int strcmp(const char *__left, const char *__right);
int strncmp(const char *__left, const char *__right, size_t __count);
int strcoll(const char *__left, const char *__right);
size_t strxfrm(char *__to, const char *__from, size_t __count);
char *strchr(const char *__text, int __c);
char *strrchr(const char *__text, int __c);
char *strstr(const char *__text, const char *__part);
char *strpbrk(const char *__text, const char *__set);
size_t strspn(const char *__text, const char *__set);
size_t strcspn(const char *__text, const char *__set);
char *strtok(char *__text, const char *__separators);
char *strerror(int __error);

/* Beyond C11: these two are in POSIX and C23. */
char *strdup(const char *__text);
char *strndup(const char *__text, size_t __count);

/* Extensions to C11. */
#if !defined __STRICT_ANSI__ || defined _POSIX_C_SOURCE || defined _XOPEN_SOURCE || defined _DEFAULT_SOURCE || defined _GNU_SOURCE
#include <strings.h>

size_t strnlen(const char *__text, size_t __limit);
char *stpcpy(char *__to, const char *__from);
char *stpncpy(char *__to, const char *__from, size_t __count);
char *strtok_r(char *__text, const char *__separators, char **__rest);
char *strsep(char **__rest, const char *__separators);
char *strsignal(int __signal);
void explicit_bzero(void *__bytes, size_t __count);
#ifndef _GNU_SOURCE
int __xpg_strerror_r(int __error, char *__buffer, size_t __size);
#define strerror_r __xpg_strerror_r
#endif
#endif

#if !defined __STRICT_ANSI__ || defined _POSIX_C_SOURCE || defined _XOPEN_SOURCE || defined _DEFAULT_SOURCE || defined _GNU_SOURCE || __STDC_VERSION__ >= 202311L
void *memccpy(void *__to, const void *__from, int __last, size_t __count);
#endif

#ifdef _GNU_SOURCE
void *mempcpy(void *__to, const void *__from, size_t __count);
void *memrchr(const void *__bytes, int __c, size_t __count);
void *rawmemchr(const void *__bytes, int __c);
void *memmem(const void *__bytes, size_t __count, const void *__part, size_t __part_count);
char *strchrnul(const char *__text, int __c);
char *strcasestr(const char *__text, const char *__part);
char *strerror_r(int __error, char *__buffer, size_t __size);
char *basename(const char *__path);
#endif

#if __STDC_VERSION__ >= 202311L
void *memset_explicit(void *__bytes, int __c, size_t __count);
#define __STDC_VERSION_STRING_H__ 202311L

#define __tacc_keep_const(type, data, found) \
    ((__typeof__(_Generic(1 ? (data) : (void *)1, const void *: (const type *)0, default: (type *)0)))(found))

/* A search in constant data gives a pointer to constant data. */
#define memchr(bytes, ...) __tacc_keep_const(void, bytes, (memchr)(bytes, __VA_ARGS__))
#define strchr(text, ...) __tacc_keep_const(char, text, (strchr)(text, __VA_ARGS__))
#define strrchr(text, ...) __tacc_keep_const(char, text, (strrchr)(text, __VA_ARGS__))
#define strpbrk(text, ...) __tacc_keep_const(char, text, (strpbrk)(text, __VA_ARGS__))
#define strstr(text, ...) __tacc_keep_const(char, text, (strstr)(text, __VA_ARGS__))
#endif

#endif
