#define ONE 1
#define HAS_ONE defined(ONE)
#if defined ONE && defined(ONE) && !defined TWO && HAS_ONE && unknown == 0 && int == 0
names
#endif
#if 1 + 2 * 3 == 7 && (1 << 2 | 1) == 5 && 10 - 3 - 2 == 5 && -7 / 2 == -3 && -7 % 2 == -1
arithmetic
#endif
#if -1 > 0u && -1 < 0xffffffff && (1 ? -1 : 0u) > 0 && -8 >> 1u == -4 && ~0u == 18446744073709551615u
conversions
#endif
#if (0 && 1 / 0) == 0 && (1 || 1 % 0) && (0 ? 1 / 0 : 2) == 2 && (1 ? 0 ? 3 : 4 : 0 ? 5 : 6) == 4
short_circuits
#endif
#if 'a' == 97 && '\377' < 0 && L'\0' - 1 < 0 && U'\0' - 1 > 0
characters
#endif

#if 0
it's skipped: "unclosed
#nonsense
#if 1 / 0 (
#else junk
#endif junk
/*
#endif
*/
#elif ONE
second_group
#elif 1 / 0
#else
#endif

#
  /* before */ # /* between */ ifndef \
    TWO /* a comment
    that runs on */
spliced
#endif

#define list(...) [__VA_ARGS__]
list(a,
#ifdef ONE
#undef list
     b
#else
     c
#endif
) list(d)
