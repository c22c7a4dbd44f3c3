/* Input and output (C11 7.21). */
#ifndef __TACC_STDIO_H
#define __TACC_STDIO_H

typedef unsigned long size_t;
typedef struct __FILE FILE;
typedef struct {
    long __offset, __state;
} fpos_t;

#undef NULL
#define NULL ((void *)0)
#define EOF (-1)
#define BUFSIZ 8192
#define FOPEN_MAX 16
#define FILENAME_MAX 4096
#define L_tmpnam 20
#define TMP_MAX 238328
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
#define _IOFBF 0
#define _IOLBF 1
#define _IONBF 2

extern FILE *stdin, *stdout, *stderr;
#define stdin stdin
#define stdout stdout
#define stderr stderr

int remove(const char *__path);
int rename(const char *__from, const char *__to);
FILE *tmpfile(void);
char *tmpnam(char *__buffer);

FILE *fopen(const char *__path, const char *__mode);
FILE *freopen(const char *__path, const char *__mode, FILE *__stream);
int fclose(FILE *__stream);
int fflush(FILE *__stream);
void setbuf(FILE *__stream, char *__buffer);
int setvbuf(FILE *__stream, char *__buffer, int __mode, size_t __size);

int printf(const char *__format, ...);
int fprintf(FILE *__stream, const char *__format, ...);
int sprintf(char *__buffer, const char *__format, ...);
int snprintf(char *__buffer, size_t __size, const char *__format, ...);
int vprintf(const char *__format, __builtin_va_list __list);
int vfprintf(FILE *__stream, const char *__format, __builtin_va_list __list);
int vsprintf(char *__buffer, const char *__format, __builtin_va_list __list);
int vsnprintf(char *__buffer, size_t __size, const char *__format, __builtin_va_list __list);

int scanf(const char *__format, ...);
int fscanf(FILE *__stream, const char *__format, ...);
int sscanf(const char *__text, const char *__format, ...);
int vscanf(const char *__format, __builtin_va_list __list);
int vfscanf(FILE *__stream, const char *__format, __builtin_va_list __list);
int vsscanf(const char *__text, const char *__format, __builtin_va_list __list);

int getchar(void);
int getc(FILE *__stream);
int fgetc(FILE *__stream);
int ungetc(int __c, FILE *__stream);
char *fgets(char *__buffer, int __size, FILE *__stream);
size_t fread(void *__buffer, size_t __size, size_t __count, FILE *__stream);

int putchar(int __c);
int putc(int __c, FILE *__stream);
int fputc(int __c, FILE *__stream);
int puts(const char *__text);
int fputs(const char *__text, FILE *__stream);
size_t fwrite(const void *__buffer, size_t __size, size_t __count, FILE *__stream);

int fseek(FILE *__stream, long __offset, int __origin);
long ftell(FILE *__stream);
void rewind(FILE *__stream);
int fgetpos(FILE *__stream, fpos_t *__position);
int fsetpos(FILE *__stream, const fpos_t *__position);

void clearerr(FILE *__stream);
int feof(FILE *__stream);
int ferror(FILE *__stream);
void perror(const char *__prefix);

/* Only the library looks inside one. */
struct __FILE {
    long __contents[27];
};

/* Extensions to C11. */
#if !defined __STRICT_ANSI__ || defined _POSIX_C_SOURCE || defined _XOPEN_SOURCE || defined _DEFAULT_SOURCE || defined _GNU_SOURCE
typedef long ssize_t;
typedef long off_t;

#define P_tmpdir "/tmp"

FILE *fdopen(int __descriptor, const char *__mode);
int fileno(FILE *__stream);
ssize_t getline(char **__line, size_t *__size, FILE *__stream);
ssize_t getdelim(char **__line, size_t *__size, int __delimiter, FILE *__stream);
int dprintf(int __descriptor, const char *__format, ...);
int vdprintf(int __descriptor, const char *__format, __builtin_va_list __list);
int fseeko(FILE *__stream, off_t __offset, int __origin);
off_t ftello(FILE *__stream);
void setlinebuf(FILE *__stream);
void setbuffer(FILE *__stream, char *__buffer, size_t __size);

void flockfile(FILE *__stream);
int ftrylockfile(FILE *__stream);
void funlockfile(FILE *__stream);
int getchar_unlocked(void);
int getc_unlocked(FILE *__stream);
int fgetc_unlocked(FILE *__stream);
int putchar_unlocked(int __c);
int putc_unlocked(int __c, FILE *__stream);
int fputc_unlocked(int __c, FILE *__stream);
size_t fread_unlocked(void *__buffer, size_t __size, size_t __count, FILE *__stream);
size_t fwrite_unlocked(const void *__buffer, size_t __size, size_t __count, FILE *__stream);
int fflush_unlocked(FILE *__stream);

FILE *popen(const char *__command, const char *__mode);
int pclose(FILE *__stream);
FILE *fmemopen(void *__buffer, size_t __size, const char *__mode);
FILE *open_memstream(char **__buffer, size_t *__size);
#endif

#ifdef _GNU_SOURCE
int asprintf(char **__result, const char *__format, ...);
int vasprintf(char **__result, const char *__format, __builtin_va_list __list);
char *fgets_unlocked(char *__buffer, int __size, FILE *__stream);
int fputs_unlocked(const char *__text, FILE *__stream);
#endif

#if __STDC_VERSION__ >= 202311L
#define __STDC_VERSION_STDIO_H__ 202311L
#define _PRINTF_NAN_LEN_MAX 4
#endif

#endif
