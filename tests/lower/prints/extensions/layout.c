#include <stddef.h>
#include <stdio.h>

#define SHOW(type) printf("%s: %zu %zu\n", #type, sizeof(type), _Alignof(type))

struct __attribute__((packed)) bits { char tag; unsigned low : 3; long wide : 63; int rest : 9; };
struct member { char c; int packed __attribute__((packed)); short aligned __attribute__((aligned(8))); };
struct whole { char c; } __attribute__((aligned(32)));
typedef int loose __attribute__((aligned(1)));
struct with_loose { char c; loose value; };
enum __attribute__((packed)) small { LOW = -1, HIGH = 100 };
typedef unsigned tiny __attribute__((mode(QI)));
typedef int huge __attribute__((__mode__(__TI__)));

#pragma pack(push, outer, 2)
struct two { char c; long l; int bits : 20, more : 20; };
#pragma pack(push, 1)
struct one { char c; long l; };
#pragma pack(pop, outer)
struct usual { char c; long l; };
_Pragma("pack(4)") struct four { char c; long l; }; _Pragma("pack()")

static struct bits fixed = {'x', 5, -1234567890123456789, -200};

int main(void) {
    SHOW(struct bits); SHOW(struct member); SHOW(struct whole); SHOW(struct with_loose);
    SHOW(enum small); SHOW(tiny); SHOW(huge); SHOW(struct two); SHOW(struct one);
    SHOW(struct usual); SHOW(struct four); SHOW(_Atomic struct { int a[2]; });
    printf("%zu %zu\n", offsetof(struct member, packed), offsetof(struct member, aligned));
    struct bits copy = fixed;
    copy.wide += 1;
    copy.low--;
    printf("%c %d %ld %d\n", copy.tag, copy.low, (long)copy.wide, copy.rest);
    for (size_t i = 0; i < 10; i++) printf("%02x", ((unsigned char *)&copy)[i]);
    char buffer[3] __attribute__((aligned(128)));
    struct member m;
    printf("\n%zu %zu %d\n", __alignof__(buffer), __alignof__ m.packed, (int)((size_t)buffer % 128));
}
