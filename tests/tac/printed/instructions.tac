tac 1
file "stdio.h"
extern function printf                  @45
file "instructions.c"
static const block(4, 1) .str1 = "%d\n\0"  @30
f32 position                            @1

static function sum(i32 count, ...) -> i32  @3
    block(24, 8) list                   @4
    i32 total, i                        @5
    i32 t2
    ptr t1

    t1 = &list                          @6
    va_start t1
    total = 0
    i = 0
L1:                                     @7
    ifFalse i < count goto L4
    t2 = va_arg t1                      @8
    total = total + t2
    i = i + 1                           @7
    goto L1
L4:
    return total                        @9
end

function nothing()                      @11
    return
end

function main(i32 argc,                 @13
        ptr argv) -> i32                @14
    block(8, 4) pair                    @15
    u8 byte                             @16
    i32 t2, t3
    i64 t4
    f32 t1
    ptr t5, t6
    block(8, 4) t7

    t1 = (f32) 60                       @17
    position = t1 * -2.5F
    t2 = minus 1                        @18
    t2 = ~t2
    t2 = !argv
    t3 = t2 << 3UL
    t3 = argv != null
    clear pair                          @19
    pair[4] = -7
    t4 = 4L
    t2 = pair[t4]
    t7 = pair
    t5 = allocate 16L                   @20
    *t5 = t7
    t6 = t5 + 8L
    t4 = t6 - t5
    byte = t6[-4]
    t2 = *t5
    expire pair
file "inlined.h"
    switch t2 { -1: L1, 0: L2, 7: L2, default: L3 }  @2
file "instructions.c"
L1:                                     @25
L2:
    call nothing, 0
    if byte goto L3
    ifFalse t5 goto L3
    if t4 >= 9L goto L1
L3:                                     @29
    t5 = &sum
    param 2
    param 40
    param 2
    t2 = call *t5, 3
    t6 = &.str1                         @30
    param t6
    param t2
    call printf, 2
    return 0                            @31
end

end tac
