/* ---- The scanner ---- */

YY_DECL
{
    struct yyguts_t *yyg = (struct yyguts_t *)yyscanner;
@if !reject
    unsigned char *yy_lexeme_begin, *yy_forward;
@end
@if walks_tables
    size_t yy_dfa_state, yy_dfa_target;
@end
    int yy_act;
@if bison_bridge
@if reentrant
    yylval = yylval_param;
@if bison_locations
    yylloc = yylloc_param;
@end
@else
    YYSTYPE *yylval = yylval_param;
@if bison_locations
    YYLTYPE *yylloc = yylloc_param;
    (void)yylloc;
@end
    (void)yylval;
@end
@end

    if (!yyg->yy_has_started) {
        yyg->yy_has_started = 1;
#ifdef YY_USER_INIT
        YY_USER_INIT;
#endif
        yy_start_scanning(yyg);
    }
    {
@entry
    for (;;) {
@if reject
        /* REJECT needs the DFA's state after each byte, which only the careful walk records. */
        yy_begin_token(yyg);
@else
        yy_lexeme_begin = yy_forward = yy_begin_token(yyg);
@if memo
        if (yy_forward < yyg->yy_horizon)
            goto yy_careful;
@end
@if anchors
        if (!yyg->yy_buffer)
            goto yy_careful;
@end

@walk

    yy_careful:
@end
        yy_act = yy_match_carefully(yyg);
@if reject
        goto yy_dispatch; /* the label is used even if REJECT is not */
    yy_dispatch:
@end
@if walks_tables
    yy_dispatch:
@end
        switch (yy_act) {
        case 0: /* yywrap has found more input */
            break;
@actions
        default: /* the input has ended, and there is no <<EOF>> rule */
            yyterminate();
        }
    }
    }
}
@if main

int main(void)
{
@if reentrant
    yyscan_t yyscanner;
    if (yylex_init(&yyscanner) != 0)
        return YY_EXIT_FAILURE;
    yylex(yyscanner);
    yylex_destroy(yyscanner);
@else
    yylex();
@end
    return 0;
}
@end
