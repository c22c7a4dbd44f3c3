/* What C23 adds to the standard headers. */
#include <assert.h>
#include <float.h>
#include <inttypes.h>
#include <limits.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tgmath.h>
#include <time.h>
#include <uchar.h>
#include <wchar.h>

#define IS(x, type) _Generic(x, type: true, default: false)
#define IS_C23(header) static_assert(__STDC_VERSION_##header##_H__ == 202311L)

IS_C23(ASSERT); IS_C23(COMPLEX); IS_C23(FLOAT); IS_C23(INTTYPES); IS_C23(LIMITS); IS_C23(MATH);
IS_C23(SETJMP); IS_C23(STDARG); IS_C23(STDATOMIC); IS_C23(STDDEF); IS_C23(STDINT); IS_C23(STDIO);
IS_C23(STDLIB); IS_C23(STRING); IS_C23(TGMATH); IS_C23(TIME); IS_C23(UCHAR); IS_C23(WCHAR);

static_assert(IS(roundeven(1.0f), float) && IS(fmaximum(1.0f, 1), double) && IS(llogb(1.0L), long));
static_assert(IS(exp10(1.0f), float) && IS(fadd(1.0L, 2), float) && IS(dsqrt(2), double));
static_assert(IS((atomic_char8_t *)0, _Atomic char8_t *) && ATOMIC_CHAR8_T_LOCK_FREE == 2);

static int compare(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

int main(void) {
    const char fixed[] = "a=b";
    char open[] = "c=d";
    static_assert(IS(strchr(fixed, '='), const char *) && IS(strchr(open, '='), char *));
    static_assert(IS(memchr(fixed, '=', 3), const void *) && IS(strstr("a", fixed), char *));
    static_assert(IS(wcschr((const wchar_t *)L"a", 'a'), const wchar_t *));
    *strchr(open, '=') = ':';
    const int sorted[] = {2, 3, 5};
    auto found = bsearch(&(int){5}, sorted, 3, sizeof *sorted, compare);
    printf("%s %s %d %d\n", strrchr(fixed, '='), open, *(const int *)found, IS(found, const void *));

    uint8_t byte;
    sscanf("110", "%" SCNb8, &byte);
    printf("%" PRIb8 " %#" PRIB64 "\n", byte, UINT64_C(5));

    alignas(32) char block[32];
    printf("%zu %zu %d\n", memalignment(block + 4), memalignment(nullptr), iseqsig(1.0, 1) + iscanonical(2.0));
    return 0;
}
