/* ---- Runs ----
 *
 * YY_PASS(set) is the body of a loop over a run of bytes, and in standard C it takes one. But such
 * a loop ends in a branch that the processor can't predict. So where there is SSE2, it tests 16
 * bytes at once, finds the end of the run by counting bits, and breaks out of the loop there.
 * It may be entered untested when YY_HAS_16. */

#if defined __SSE2__ && defined __GNUC__ && defined __OPTIMIZE__
#include <emmintrin.h>
#define YY_EACH(byte) _mm_set1_epi8((char)(byte))
#define YY_BYTE(byte) _mm_cmpeq_epi8(yy_next_16, YY_EACH(byte))
/* SSE2 compares with sign, so the range is moved to start at -128. */
#define YY_RANGE(first, last) \
    _mm_cmplt_epi8(_mm_add_epi8(yy_next_16, YY_EACH(128 - (first))), \
                   YY_EACH((last) - (first) - 127))
#define YY_HAS_16 (yyg->yy_limit - yy_forward >= 16)
#define YY_PASS(set) \
    if (YY_HAS_16) { \
        __m128i yy_next_16 = _mm_loadu_si128((const __m128i *)(const void *)yy_forward); \
        unsigned yy_others = (unsigned)_mm_movemask_epi8(set) ^ 0xffffu; \
        if (yy_others) { \
            yy_forward += (unsigned)__builtin_ctz(yy_others); \
            break; \
        } \
        yy_forward += 16; \
    } else \
        yy_forward++
#else
#define YY_HAS_16 0
#define YY_PASS(set) yy_forward++
#endif
