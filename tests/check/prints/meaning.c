/* Types, layouts, initializers and constants that are easy to get wrong. */
#include <stdio.h>
#include <stddef.h>
#include <stdarg.h>
#include <string.h>
#include <stdint.h>
#include <limits.h>
#define T(x) printf("%s: %s\n", #x, _Generic((x), _Bool:"b", char:"c", signed char:"sc", \
    unsigned char:"uc", short:"s", unsigned short:"us", int:"i", unsigned:"u", long:"l", \
    unsigned long:"ul", long long:"ll", unsigned long long:"ull", float:"f", double:"d", \
    long double:"ld", void*:"v*", const void*:"cv*", int*:"i*", const int*:"ci*", \
    const volatile int*:"cvi*", char*:"c*", const char*:"cc*", int(*)[3]:"a3*", default:"?"))
#define V(x) printf("%s = %lld\n", #x, (long long)(x))
#define L(t) printf("%s %zu %zu\n", #t, sizeof(t), _Alignof(t))
#define D(x) do { printf("%s:", #x); for (size_t i = 0; i < sizeof x; i++) printf(" %x", ((unsigned char *)&x)[i]); puts(""); } while (0)
struct b { unsigned a:3; int b:5; unsigned c:32; unsigned long d:20; long e:33; _Bool f:1;
char g:3; } b;
enum e { A, B } e; enum n { N = -1 } n;
struct E {}; struct E2 { char c; struct E e; struct E a[4]; int x; };
struct l1 { char c; int :0; char d; }; struct l2 { char c; long :3; }; struct l3 { char c;
short s:9; char d:7; int x:20; };
union l4 { int a:3; char c; }; union l5 { int :17; char c; }; struct l6 { char c;
_Alignas(32) char d; }; struct l7 { char c; long double d; };
struct l8 { char c; long a[]; }; struct l9 { char a:4; char b:5; long c:60; }; struct l10 { char c;
struct { short s; union { long l; char z[9]; }; }; };
struct l11 { char c; int :0; }; struct l12 { _Bool a:1; int b:31; _Bool c:1; };
struct in { int a[2]; struct { char s[4]; short t; } m[2]; union { int i; char c[4]; } u; };
struct in i1 = {1, 2, "ab", 3, {"cde", 4}, 5}, i2 = {.m[1].t = 7, 8, .a[1] = 1, 120},
i3 = {.u.i = -1, .u.c[1] = 2},
i4 = {.m = {{"abc", 1}, {"def", 2}}, .m[0].s[1] = 'z', .m[1] = {.t = 9}};
int a1[] = {[3] = 1, 2, [1] = 4, 5}; int a2[][2] = {1, 2, 3, [3][1] = 4, 5};
char a3[][3] = {"abc", "d", {'e'}, 'f', 'g'};
struct l3 i5 = {1, -2, 3, -4}; struct l10 i6 = {.z[1] = 1, 2, .s = 3};
struct b i7 = {9, 17, -1, 1, -1, 2, 7};
float f1 = 16777217, f2 = 0.1f + 0.2f, f3 = 1e-45;
double d1 = 0.1f, d2 = 18446744073709551615u, d3 = -0.0, d4 = 0x1.8p-1074; unsigned long u1 = 1e19;
_Bool b1 = 0.1, b2 = 256;
char ch = "abc"[1]; char *ps = "hello" + 2; int *pa = &a2[1][1] - 1;
long off = (char *)&i1.u - (char *)&i1;
typedef int T; typedef int A3[3]; typedef int F(int);
F fn; int fn(int T) { return T * 2; }
int (*pick(int k))(int) { return k ? fn : 0; }
int old(a, b, c) char a; float b; int c[]; { return a + b + c[0]; }
struct E id(struct E x) { return x; }
int vla(int n, int m[n][n + 1]) { n = 0; return sizeof *m + sizeof m[0][0]; }
int side; int bump(void) { return ++side; }
struct r { int a[2]; }; struct r mk(void) { return (struct r){{4, 5}}; }
extern int later[]; int later[4];
static struct fwd fw; struct fwd { int x; };
inline int inl(void) { return 3; } extern int inl(void);
int main(void) {
    char c = 0; short s = 0; unsigned u = 0; long l = 0; unsigned long ul = 0; float f = 0;
    const int ci = 0; int i = 0, *p = &i; const int *cp = p; volatile int *vp = p; void *v = p;
    A3 arr; const A3 carr = {0};
    T(c); T(+c); T(c+c); T(c<<l); T(u+l); T(u+i); T(ul+1LL); T(1u<<1L); T(f+1); T(f+1.0);
    T(f*1.0L); T(-f); T(!f); T(c?c:c); T(c?s:u); T(c=1); T(c++); T(c+=1.0); T((c,s)); T(ci);
    T('a'); T(L'a'); T(u'a'); T(U'a'); T("a"); T(u8"a"); T(L"a"); T(sizeof 1); T(p-p); T(p<p);
    T(2147483647); T(2147483648); T(0x7fffffff); T(0x80000000); T(0x100000000);
    T(0x8000000000000000); T(020000000000); T(1ul); T(0xffffffffffffffffll); T(4294967296u);
    T(-2147483648);
    T(b.a+0); T(b.b+0); T(b.c+0); T(b.d+0); T(b.f+0); T(-b.a); T(~b.c); T(e); T(n); T(A); T(e+0);
    T(n+0); T(c?e:e); T((b.a=1)+0); T(b.a++ +0); T((0,b.a)+0); T(c?b.a:b.a); T((unsigned)b.a+0);
    T(c?p:0); T(c?p:(void*)0); T(c?p:v); T(c?cp:v); T(c?cp:vp); T(c?(void*)0:(void*)0);
    T(c?p:(const void*)0); T(c?p:(void*)(i*0)); T(&arr); T(carr); T(&ci); T(__func__);
    T((const int)1); T(&*v); T(c?(int(*)[])0:&arr);
    V(-1<0u); V(-1<0ul); V(-1L<0u); V((char)200); V('\377'); V('\xff'=='\377'); V(L'\xffff');
    V(u'\xffff'); V('ab'); V(-7/2); V(-7%2); V(-7>>1); V(1?2:3.0); V((unsigned char)-1);
    V((_Bool)0.5); V(sizeof(c?1:1L)); V(sizeof "a\0b"); V(sizeof L"ab" ); V(sizeof u"\U0001F600");
    V(sizeof "\u00e9"); V(sizeof(0,arr)); V(sizeof &arr); V(sizeof *&arr); V(sizeof(int[2]){0});
    V(sizeof later); V(sizeof(enum e)); V(sizeof __func__); V(sizeof(c+c)); V(sizeof(bump()));
    V(side);
    L(struct E); L(struct E2); L(struct b); L(struct l1); L(struct l2); L(struct l3); L(union l4);
    L(union l5); L(struct l6); L(struct l7); L(struct l8); L(struct l9); L(struct l10);
    L(struct l11); L(struct l12); L(max_align_t); L(va_list); V(offsetof(struct l10, z[3]));
    V(offsetof(struct l8, a)); V(offsetof(struct in, m[i+1].t));
    D(i1); D(i2); D(i3); D(i4); D(a1); D(a2); D(a3); D(i5); D(i6); D(i7); D(f1); D(f2); D(f3);
    D(d1); D(d2); D(d3); D(d4); D(u1); D(b1); D(b2); V(ch); V(*ps); V(*pa); V(off);
    { struct in j = {.m = {{"abc", 1}, {"def", 2}}, .m[0].s[1] = 'z', .m[1] = {.t = 9}};
      V(memcmp(&j, &i4, sizeof j)); struct in k = {.m[0] = j.m[0], .m[1] = j.m[0]}; D(k);
      struct { struct r r; int z; } w = {mk(), 3}; D(w); struct r two[] = {mk(), 1, 2, mk()};
      D(two); }
    { struct E x, y = {}, z[3], *q = z; x = id(y); z[1] = x; q++; struct E2 w = {1, {}, {}, 2};
      static struct E g; g = x; V(w.x); V(sizeof z); }
    V(pick(1)(4)); V(old(1, 2.5f, a1)); { int m[2][3]; V(vla(2, m)); }
    { int k = 2; typedef int R[k++]; R x, y; k = 9; V(sizeof x + sizeof y + sizeof(R));
      V(sizeof(int[bump()])); V(side); int (*pp)[k] = 0; V(sizeof *pp);
      V((char *)(pp + 1) - (char *)pp); V(sizeof(int (*)[bump()])); int g[k][k + 1];
      V(&g[2] - &g[0]); V(sizeof g[bump()]); V(_Alignof(long[k])); }
    { T T = 3; V(T); } { enum { T = sizeof(T) }; V(T); } { struct T { T T; } t = {1}; T: V(t.T);
      } { int x = sizeof x; V(x); }
    if (sizeof(enum { A = 5 })) V(A); V(A);
    b.a = 7; V(b.a += 2); V(b.b = 31); b.c = 0; V(b.c - 1 > 0); V(b.a - 2 < 0); b.f = 1; V(b.f++);
    V(b.f); V(b.f--); V(b.f--); V(b.f); b.g = 4; V(b.g); b.e = 1L << 32; V(b.e); b.d = 0;
    V(b.d - 1 < 0);
    c = 100; V(c += 100); c = 1; V(c *= 2.6); u = 1; V(u -= 2); i = -1; V(i /= 2u); s = -1;
    V(s >>= 1L); f = 16777216; V(f += 1); V(mk().a[1]); V(1[a1]); V((c ? mk() : mk()).a[0]);
    V(inl()); V(fw.x);
    switch (ul = -1) { case -1: V(1); break; default: V(0); } switch (c = -1) { case 255: V(0);
    break; case -1: V(1); } switch (b.a) { default: V(2); case 9: V(3); }
    { enum { X = sizeof(char[3]), Y = X << 2, Z = (int)3.9, W = 'a' ? -1u > 0 : 0, Q = 1 || 1/0, S = (unsigned char)300, U = -1 / 2u % 7 };
      V(Y); V(Z); V(W); V(Q); V(S); V(U); }
    { _Alignas(64) char al[3]; V((uintptr_t)al % 64); V(INT_MIN); T(INT_MIN); T(UINT_MAX);
      T(LONG_MIN); T(SIZE_MAX); T(UINT8_MAX); T(INT64_C(1)); T(UINT32_C(1)); }
}
