// glibc grants `_FORTIFY_SOURCE=3` only to the compilers that it knows to have
// `__builtin_dynamic_object_size`. While it decides, tacc passes for one of them.
#ifndef _FEATURES_H
#if _FORTIFY_SOURCE + 0 > 2 && !defined __clang_major__
#define __clang_major__ 9
#define __clang_minor__ 0
#include_next <features.h>
#undef __clang_major__
#undef __clang_minor__
#else
#include_next <features.h>
#endif
#endif
