tac 2
i32 x
extern i32 y
static weak i32 a                       # error
constructor i32 b                       # error
alias i32 c = y                         # error
alias i32 d = f                         # error
alias i32 e = e                         # error
extern thread_local function g          # error
extern destructor function h            # error
function f()
    i128 wide
    f80 long
    f64 short
    wide = wide + 1L                    # error
    long = long % long                  # error
    long = short                        # error
    return
end
end tac

tac 2
i128 a = 170141183460469231731687303715884105728  # error
u128 b = -1                             # error
f80 c = 1e5000                          # error
f80 d = nan(0x8000000000000000)         # error
alias i32 e                             # error
alias i32 f = nothing                   # error
end tac

tac 2
extern constructor(65536) function f    # error
end tac
