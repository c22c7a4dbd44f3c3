tac 1
file "names.c"
extern function 'nan'                   @1
ptr function
i32 main.calls$ = 0
i32 größe

function 'call'(i32 't1', ptr 'L2', i32 end, ptr ptr) -> i32  @2
    i32 'null', 'minus', 'inf', 'param', tac, file, t1.2, t, 'two words'
    block(4, 4) block
    i32 t1

    't1' = 'minus' - 1
    t1 = minus 'minus'
    'param' = 'null'
    end = tac
    function = ptr
    ptr = &'nan'
    block[0] = größe
    ptr[0] = 'inf'
    file = main.calls$ % t1.2
    if 'L2' goto L2
L2:
    expire end
    return 'two words'
end

end tac
tac 1

end tac
