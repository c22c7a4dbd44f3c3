/* Bit and byte utilities (C23 7.18). */
#ifndef __TACC_STDBIT_H
#define __TACC_STDBIT_H

#include <stdint.h>

typedef unsigned long size_t;

#define __STDC_VERSION_STDBIT_H__ 202311L
#define __STDC_ENDIAN_LITTLE__ 1234
#define __STDC_ENDIAN_BIG__ 4321
#define __STDC_ENDIAN_NATIVE__ __STDC_ENDIAN_LITTLE__

/* The functions for one type. */
#define __tacc_bit_functions(type, suffix, width) \
    static inline unsigned stdc_leading_zeros_##suffix(type __value) { \
        return __value ? __builtin_clzll(__value) - (64 - width) : width; \
    } \
    static inline unsigned stdc_leading_ones_##suffix(type __value) { \
        return stdc_leading_zeros_##suffix(~__value); \
    } \
    static inline unsigned stdc_trailing_zeros_##suffix(type __value) { \
        return __value ? __builtin_ctzll(__value) : width; \
    } \
    static inline unsigned stdc_trailing_ones_##suffix(type __value) { \
        return stdc_trailing_zeros_##suffix(~__value); \
    } \
    static inline unsigned stdc_first_leading_one_##suffix(type __value) { \
        return __value ? stdc_leading_zeros_##suffix(__value) + 1 : 0; \
    } \
    static inline unsigned stdc_first_leading_zero_##suffix(type __value) { \
        return stdc_first_leading_one_##suffix(~__value); \
    } \
    static inline unsigned stdc_first_trailing_one_##suffix(type __value) { \
        return __value ? stdc_trailing_zeros_##suffix(__value) + 1 : 0; \
    } \
    static inline unsigned stdc_first_trailing_zero_##suffix(type __value) { \
        return stdc_first_trailing_one_##suffix(~__value); \
    } \
    static inline unsigned stdc_count_ones_##suffix(type __value) { \
        return __builtin_popcountll(__value); \
    } \
    static inline unsigned stdc_count_zeros_##suffix(type __value) { \
        return width - stdc_count_ones_##suffix(__value); \
    } \
    static inline _Bool stdc_has_single_bit_##suffix(type __value) { \
        return stdc_count_ones_##suffix(__value) == 1; \
    } \
    static inline unsigned stdc_bit_width_##suffix(type __value) { \
        return width - stdc_leading_zeros_##suffix(__value); \
    } \
    static inline type stdc_bit_floor_##suffix(type __value) { \
        return __value ? (type)1 << (stdc_bit_width_##suffix(__value) - 1) : 0; \
    } \
    static inline type stdc_bit_ceil_##suffix(type __value) { \
        return __value > 1 ? (type)(stdc_bit_floor_##suffix(__value - 1) << 1) : 1; \
    }

    __tacc_bit_functions(unsigned char, uc, 8)
    __tacc_bit_functions(unsigned short, us, 16)
    __tacc_bit_functions(unsigned int, ui, 32)
    __tacc_bit_functions(unsigned long, ul, 64)
    __tacc_bit_functions(unsigned long long, ull, 64)

#define __tacc_bit_generic(name, value) _Generic((value), \
    unsigned char: name##_uc, unsigned short: name##_us, unsigned int: name##_ui, \
    unsigned long: name##_ul, unsigned long long: name##_ull)(value)

#define stdc_leading_zeros(value) __tacc_bit_generic(stdc_leading_zeros, value)
#define stdc_leading_ones(value) __tacc_bit_generic(stdc_leading_ones, value)
#define stdc_trailing_zeros(value) __tacc_bit_generic(stdc_trailing_zeros, value)
#define stdc_trailing_ones(value) __tacc_bit_generic(stdc_trailing_ones, value)
#define stdc_first_leading_one(value) __tacc_bit_generic(stdc_first_leading_one, value)
#define stdc_first_leading_zero(value) __tacc_bit_generic(stdc_first_leading_zero, value)
#define stdc_first_trailing_one(value) __tacc_bit_generic(stdc_first_trailing_one, value)
#define stdc_first_trailing_zero(value) __tacc_bit_generic(stdc_first_trailing_zero, value)
#define stdc_count_ones(value) __tacc_bit_generic(stdc_count_ones, value)
#define stdc_count_zeros(value) __tacc_bit_generic(stdc_count_zeros, value)
#define stdc_has_single_bit(value) __tacc_bit_generic(stdc_has_single_bit, value)
#define stdc_bit_width(value) __tacc_bit_generic(stdc_bit_width, value)
#define stdc_bit_floor(value) __tacc_bit_generic(stdc_bit_floor, value)
#define stdc_bit_ceil(value) __tacc_bit_generic(stdc_bit_ceil, value)

#endif
