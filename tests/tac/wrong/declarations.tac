tac 1
int count                               # error
i32 twice
function twice()                        # error
    return
end
extern i32 elsewhere = 1                # error
block(8) short                          # error
block(18446744073709551616, 1) vast     # error
i32 t1                                  # error
i32 'unclosed                           # error
function open()                         # error
    return
function closed()
    return
end
end                                     # error
functon misspelled()                    # error
    return
end
end tac
