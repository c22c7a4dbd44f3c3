/* String operations from BSD (POSIX). */
#ifndef __TACC_STRINGS_H
#define __TACC_STRINGS_H

typedef unsigned long size_t;

int strcasecmp(const char *__left, const char *__right);
int strncasecmp(const char *__left, const char *__right, size_t __count);
int ffs(int __bits);
int ffsl(long __bits);
int ffsll(long long __bits);

int bcmp(const void *__left, const void *__right, size_t __count);
void bcopy(const void *__from, void *__to, size_t __count);
void bzero(void *__bytes, size_t __count);
char *index(const char *__text, int __c);
char *rindex(const char *__text, int __c);

#endif
