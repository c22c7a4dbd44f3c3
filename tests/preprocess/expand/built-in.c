#define HERE __LINE__
#define id(x) x
__LINE__ HERE id(
__LINE__) \
__LINE__
#line 100
__LINE__
#define PLACE 7 "dir\\other.c"
#line PLACE
__FILE__ __LINE__
# 50 "marked.c"
__FILE__ HERE
#define twice(x) x x
__COUNTER__ twice(__COUNTER__) __COUNTER__
__STDC__ __STDC_HOSTED__ __STDC_VERSION__

#define VALUE 1
#pragma push_macro("VALUE")
#undef VALUE
VALUE
_Pragma("push_macro(\"VALUE\")")
#define VALUE 2
VALUE
#pragma pop_macro("VALUE")
VALUE
#pragma pop_macro("VALUE")
VALUE
