tac 1
file "C:\\my \"files\"\\données.c"
extern function puts                    @1
extern static function never_defined
extern block(0, 4) unsized              @2
extern const ptr stdout
i32 tentative                           @3
static bool flag = 1
i8 least = -128
u64 most = 18446744073709551615
f32 tenth = 0.1
f64 tiny = 5e-324
f64 huge = -inf
ptr nowhere = null                      @4
ptr fixed = 4096
ptr callback = &puts
ptr before = &table - 9223372036854775808
ptr after = &table + 8
block(1073741824, 1) big = { i8 1 }     @5
block(8, 8) zeros = {}
block(400, 4) table = { i32 2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41,  @6
        43, 47, [396] -1 }
block(48, 16) record = { u8 1, [2] i16 -2, 3, "ab", null, &record, f64 nan,  @7
        -nan(0x1) }
static const block(24, 1) .str1 = "é\t\"'\\ # // @1\xff\x1b\x001\0"
static const block(9, 1) .str2 = "?\x3f?=\xe2\x80\xae\r"

function constants() -> f64             @9
    param -2147483648
    param 4294967295U
    param -9223372036854775808L
    param 18446744073709551615UL
    param 3.4028235e38F
    param 1e-45F
    param 1.7976931348623157e308
    param 0.30000000000000004
    param -0.0
    param infF
    param -inf
    param nan
    param -nanF(0x4000000000000)
    call puts, 13
    return 2.5
end

end tac
