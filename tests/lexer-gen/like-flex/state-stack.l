%option main stack
%x ROUND SQUARE
%%
<*>"("         yy_push_state(ROUND);
<*>"["         yy_push_state(SQUARE);
<ROUND>")"     |
<SQUARE>"]"    yy_pop_state();
<ROUND,SQUARE>{
    [a-z]      printf("%s:%d/%d ", yytext, YY_START, yy_top_state());
    <<EOF>>    { printf("open %d\n", YYSTATE); yy_pop_state(); }
}
