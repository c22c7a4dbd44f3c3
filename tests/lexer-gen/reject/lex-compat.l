%option lex-compat
loop  a{loop}
gap   a b
%%
{loop}  ;
{gap}   ;
x{2}*   ;
