#inlcude <stddef.h>;
# compute the sum
#import <stdio.h>
#define
#define 3d 1
#define defined 1
#ifdef
#endif
#line ten
#line 0 name
#line 12
#pragma pack(1)
#pragma push_macro(NAME)
#warning it's only a warning
#error stop "here"
#else
#if 0
#elseif 1
#else if 2
#elif 3
#endif
#ifndef OPEN
