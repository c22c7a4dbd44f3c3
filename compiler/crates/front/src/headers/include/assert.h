/* Diagnostics (C11 7.2). There is no guard: each inclusion looks at NDEBUG again. */
#undef assert
#ifdef NDEBUG
#define assert(condition) ((void)0)
#else
_Noreturn void __assert_fail(const char *__text, const char *__file, unsigned __line, const char *__function);
#define assert(condition) ((condition) ? (void)0 : __assert_fail(#condition, __FILE__, __LINE__, __func__))
#endif

#if __STDC_VERSION__ >= 202311L
#define __STDC_VERSION_ASSERT_H__ 202311L
#endif

#if __STDC_VERSION__ < 202311L
#define static_assert _Static_assert
#elif defined NDEBUG
#undef assert
#define assert(...) ((void)0)
#else
#undef assert
#define assert(...) ((__VA_ARGS__) ? (void)0 : __assert_fail(#__VA_ARGS__, __FILE__, __LINE__, __func__))
#endif
