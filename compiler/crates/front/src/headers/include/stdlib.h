/* General utilities (C11 7.22). */
#ifndef __TACC_STDLIB_H
#define __TACC_STDLIB_H

typedef unsigned long size_t;
typedef int wchar_t;
typedef struct {
    int quot, rem;
} div_t;
typedef struct {
    long quot, rem;
} ldiv_t;
typedef struct {
    long long quot, rem;
} lldiv_t;

#undef NULL
#define NULL ((void *)0)
#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 2147483647
#define MB_CUR_MAX (__ctype_get_mb_cur_max())

double atof(const char *__text);
int atoi(const char *__text);
long atol(const char *__text);
long long atoll(const char *__text);
float strtof(const char *__text, char **__end);
double strtod(const char *__text, char **__end);
long double strtold(const char *__text, char **__end);
long strtol(const char *__text, char **__end, int __base);
long long strtoll(const char *__text, char **__end, int __base);
unsigned long strtoul(const char *__text, char **__end, int __base);
unsigned long long strtoull(const char *__text, char **__end, int __base);

int rand(void);
void srand(unsigned __seed);

void *malloc(size_t __size);
void *calloc(size_t __count, size_t __size);
void *realloc(void *__block, size_t __size);
void *aligned_alloc(size_t __alignment, size_t __size);
void free(void *__block);

_Noreturn void abort(void);
_Noreturn void exit(int __status);
_Noreturn void quick_exit(int __status);
_Noreturn void _Exit(int __status);
int atexit(void (*__handler)(void));
int at_quick_exit(void (*__handler)(void));
char *getenv(const char *__name);
int system(const char *__command);

void *bsearch(const void *__key, const void *__array, size_t __count, size_t __size,
              int (*__compare)(const void *, const void *));
void qsort(void *__array, size_t __count, size_t __size,
           int (*__compare)(const void *, const void *));

int abs(int __n);
long labs(long __n);
long long llabs(long long __n);
div_t div(int __dividend, int __divisor);
ldiv_t ldiv(long __dividend, long __divisor);
lldiv_t lldiv(long long __dividend, long long __divisor);

int mblen(const char *__text, size_t __size);
int mbtowc(wchar_t *__to, const char *__from, size_t __size);
int wctomb(char *__to, wchar_t __c);
size_t mbstowcs(wchar_t *__to, const char *__from, size_t __count);
size_t wcstombs(char *__to, const wchar_t *__from, size_t __size);

size_t __ctype_get_mb_cur_max(void);

/* Extensions to C11. */
#if !defined __STRICT_ANSI__ || defined _POSIX_C_SOURCE || defined _XOPEN_SOURCE || defined _DEFAULT_SOURCE || defined _GNU_SOURCE
#include <alloca.h>
#include <sys/types.h>

/* For the status that system returns. */
#define WIFEXITED(status) (((status) & 0x7f) == 0)
#define WEXITSTATUS(status) (((status) >> 8) & 0xff)
#define WIFSIGNALED(status) ((((status) + 1) & 0x7e) != 0)
#define WTERMSIG(status) ((status) & 0x7f)

long random(void);
void srandom(unsigned __seed);
int rand_r(unsigned *__state);
double drand48(void);
long lrand48(void);
long mrand48(void);
void srand48(long __seed);

int posix_memalign(void **__block, size_t __alignment, size_t __size);
void *reallocarray(void *__block, size_t __count, size_t __size);
void *valloc(size_t __size);

int setenv(const char *__name, const char *__value, int __overwrites);
int unsetenv(const char *__name);
int putenv(char *__setting);
int clearenv(void);

int mkstemp(char *__template);
char *mkdtemp(char *__template);
char *realpath(const char *__path, char *__buffer);
#endif

#ifdef _GNU_SOURCE
char *secure_getenv(const char *__name);
void qsort_r(void *__array, size_t __count, size_t __size,
             int (*__compare)(const void *, const void *, void *), void *__context);
#endif

#if __STDC_VERSION__ >= 202311L
void free_sized(void *__block, size_t __size);
void free_aligned_sized(void *__block, size_t __alignment, size_t __size);
#define __STDC_VERSION_STDLIB_H__ 202311L

    static inline size_t memalignment(const void *__pointer) {
        return (size_t)__pointer & -(size_t)__pointer;
    }

#define __tacc_keep_const(type, data, found) \
    ((__typeof__(_Generic(1 ? (data) : (void *)1, const void *: (const type *)0, default: (type *)0)))(found))

/* A search in constant data gives a pointer to constant data. */
#define bsearch(key, array, ...) __tacc_keep_const(void, array, (bsearch)(key, array, __VA_ARGS__))

/* Only native code has these. */
    int strfromf(char *__buffer, size_t __size, const char *__format, float __x);
    int strfromd(char *__buffer, size_t __size, const char *__format, double __x);
    int strfroml(char *__buffer, size_t __size, const char *__format, long double __x);
#endif

#endif
