/* Unicode characters (C11 7.28). */
#ifndef __TACC_UCHAR_H
#define __TACC_UCHAR_H

typedef unsigned long size_t;
typedef unsigned short char16_t;
typedef unsigned int char32_t;

#ifndef __TACC_MBSTATE_T
#define __TACC_MBSTATE_T
typedef struct {
    int __count;
    unsigned __value;
} mbstate_t;
#endif

size_t mbrtoc16(char16_t *__to, const char *__from, size_t __size, mbstate_t *__state);
size_t c16rtomb(char *__to, char16_t __c, mbstate_t *__state);
size_t mbrtoc32(char32_t *__to, const char *__from, size_t __size, mbstate_t *__state);
size_t c32rtomb(char *__to, char32_t __c, mbstate_t *__state);

/* Extensions to C11. */
#if __STDC_VERSION__ >= 202311L
typedef unsigned char char8_t;
#define __STDC_VERSION_UCHAR_H__ 202311L

/* Only native code has these. */
    size_t mbrtoc8(char8_t *__to, const char *__from, size_t __size, mbstate_t *__state);
    size_t c8rtomb(char *__to, char8_t __c, mbstate_t *__state);
#endif

#endif
