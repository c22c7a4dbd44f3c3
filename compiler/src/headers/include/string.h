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

#endif
