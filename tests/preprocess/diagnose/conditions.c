#if
#endif
#if 1 +
#endif
#if (1
#endif
#if 1)
#endif
#if 1 ? 2
#endif
#if 1 2
#endif
#if LEVEL = 2
#endif
#if 1.5
#endif
#if "a"
#endif
#if sizeof(int) == 4
#endif
#if AT_LEAST(3)
#endif
#if defined(
#endif
#if 1 / ZERO
#endif
#if 1 << 63
#endif
#if 2 – 1
#endif
#if __has_include(stdio.h)
#endif
