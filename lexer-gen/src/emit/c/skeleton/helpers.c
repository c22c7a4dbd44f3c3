/* ---- What actions call ---- */

static void yy_shorten_token(int yylength, struct yyguts_t *yyg)
{
@if array
    int yyoffset = yylength - yyg->yy_text_kept + yyg->yy_lexeme_kept;
    int yyis_outside = yylength < 0 || yylength >= YYLMAX || yyoffset < 0;
@else
    int yyoffset = yylength, yyis_outside = yylength < 0;
@end
    yy_ensure_buffer(yyg);
    if (yyis_outside || yyoffset > yyg->yy_limit - yyg->yy_lexeme) {
        yy_give_up("yyless was given a length outside the token", yyg);
        return;
    }
    yy_give_back(yyg->yy_lexeme + yyoffset, yyg);
    yy_end_token_at(yyg->yy_cursor, yyg);
@if array
    for (; yyleng < yylength; yyleng++) /* yyless can lengthen a token too */
        yytext[yyleng] = (char)yyg->yy_cursor[yyleng - yylength];
    yytext[yylength] = 0;
@else
    yytext = (char *)yyg->yy_lexeme;
@end
    yyleng = yylength;
}

/* The next byte, or 0 at the end of the input. */
static int yy_take_byte(struct yyguts_t *yyg)
{
    int yybyte;
    yy_ensure_buffer(yyg);
    *yyg->yy_cursor = (unsigned char)yyg->yy_held;
    while (yyg->yy_cursor == yyg->yy_limit && !yy_refill_buffer(yyg))
        if (yy_input_is_over(yyg))
            return 0;
    yybyte = *yyg->yy_cursor;
    *yyg->yy_cursor++ = 0; /* yytext keeps its end */
    yyg->yy_held = *yyg->yy_cursor;
    yyg->yy_buffer->yy_at_bol = yybyte == '\n';
@if yylineno
    yy_add_lines(yybyte == '\n', yyg);
@end
    return yybyte;
}
@if yyinput

static int yyinput(yyscan_t yyscanner) { return yy_take_byte((struct yyguts_t *)yyscanner); }
@end
@if input

#if !defined YY_NO_INPUT && !defined __cplusplus && !defined input
static int input(yyscan_t yyscanner) { return yy_take_byte((struct yyguts_t *)yyscanner); }
#define YY_HAS_INPUT
#endif
@end

static void yy_put_back(int yybyte, struct yyguts_t *yyg)
{
    yy_ensure_buffer(yyg);
    *yyg->yy_cursor = (unsigned char)yyg->yy_held;
    if (yyg->yy_cursor == yyg->yy_buffer->yy_bytes)
        yy_make_room(1, yyg);
    yyg->yy_held = *--yyg->yy_cursor = (unsigned char)yybyte;
    if (yyg->yy_cursor - yyg->yy_lexeme >= yyleng)
        *yyg->yy_cursor = 0; /* putting back what input() took leaves yytext whole */
@if memo
    yy_forget(yyg->yy_buffer->yy_outcomes, YY_POSITION(yyg->yy_cursor),
              YY_POSITION(yyg->yy_cursor) + 1, yyg);
@end
@if yylineno
    yy_add_lines(-(yybyte == '\n'), yyg);
@end
}
@if unput

static void yyunput(int yybyte, char *yyignored, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *)yyscanner;
    (void)yyignored;
    yy_put_back(yybyte, yyg);
}
@end
@if yy_push_state

static void yy_push_state(int yycondition, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *)yyscanner;
    yyg->yy_conditions = (int *)yy_reserve(
        yyg->yy_conditions, yyg->yy_condition_count, &yyg->yy_condition_room, sizeof(int), yyg);
    yyg->yy_conditions[yyg->yy_condition_count++] = YY_START;
    BEGIN yycondition;
}
@end
@if yy_pop_state

static void yy_pop_state(yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *)yyscanner;
    if (yyg->yy_condition_count > 0)
        BEGIN yyg->yy_conditions[--yyg->yy_condition_count];
    else
        yy_give_up("yy_pop_state found no start condition to go back to", yyg);
}
@end
@if yy_top_state

static int yy_top_state(yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *)yyscanner;
    return yyg->yy_condition_count > 0 ? yyg->yy_conditions[yyg->yy_condition_count - 1] : YY_START;
}
@end
