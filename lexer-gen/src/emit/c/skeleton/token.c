/* ---- Tokens: yytext, yyleng and yylineno ---- */
@if yylineno

static int yy_count_newlines(const unsigned char *yyfrom, const unsigned char *yyto)
{
    int yylines = 0;
    for (; yyfrom < yyto; yyfrom++)
        yylines += *yyfrom == '\n';
    return yylines;
}

static void yy_add_lines(int yylines, struct yyguts_t *yyg)
{
    yylineno += yylines;
@if reentrant
    if (yylines > 0)
        yycolumn = 0;
@end
}
@end

/* Undoes the NUL that ended the last token, and returns where the next match starts. */
static YY_HOT_PATH unsigned char *yy_begin_token(struct yyguts_t *yyg)
{
    unsigned char *yyfirst = yyg->yy_cursor;
@if more
    if (!yyg->yy_wants_more || yyg->yy_lexeme > yyfirst)
        yyg->yy_lexeme = yyfirst;
@if array
    /* The action may have changed the length of yytext, unless the token had a NUL of its own. */
    if (!yyg->yy_wants_more)
        yyg->yy_text_kept = 0;
    else if (memchr(yyg->yy_lexeme, 0, (size_t)(yyfirst - yyg->yy_lexeme)))
        yyg->yy_text_kept = yyleng;
    else
        yyg->yy_text_kept = (int)strlen(yytext);
    yyg->yy_lexeme_kept = (int)(yyfirst - yyg->yy_lexeme);
@else
    else if (yytext > (char *)yyg->yy_lexeme && yytext <= (char *)yyfirst)
        yyg->yy_lexeme = (unsigned char *)yytext; /* the action dropped the front of the text */
@end
    yyg->yy_wants_more = 0;
@else
    yyg->yy_lexeme = yyfirst;
@end
    *yyfirst = (unsigned char)yyg->yy_held;
    return yyfirst;
}

/* Moves the cursor to `yyend`, and puts a NUL there to end the token. */
static YY_HOT_PATH void yy_end_token_at(unsigned char *yyend, struct yyguts_t *yyg)
{
    yyg->yy_cursor = yyend;
    yyg->yy_held = *yyend;
    *yyend = 0;
}

/* Makes the bytes from `yyfirst` to `yyend` the token, after any that yymore kept. */
static YY_HOT_PATH void
yy_set_text(unsigned char *yyfirst, unsigned char *yyend, struct yyguts_t *yyg)
{
@if array
    yyleng = yyg->yy_text_kept + (int)(yyend - yyfirst);
    if (yyleng >= YYLMAX) {
        yy_give_up("a token is too long for yytext: raise YYLMAX", yyg);
        yyleng = YYLMAX - 1;
    }
    memcpy(yytext + yyg->yy_text_kept, yyfirst, (size_t)(yyleng - yyg->yy_text_kept));
    yytext[yyleng] = 0;
@else
@if more
    yyfirst = yyg->yy_lexeme;
@end
    yytext = (char *)yyfirst;
    yyleng = (int)(yyend - yyfirst);
@end
    yy_end_token_at(yyend, yyg);
}

/* All that comes between a match and its action. Returns the rule. */
static YY_HOT_PATH int
yy_take_token(int yyrule, unsigned char *yyfirst, unsigned char *yyend, struct yyguts_t *yyg)
{
@if anchors
@if empty_tokens
    if (yyend > yyg->yy_lexeme)
        yyg->yy_buffer->yy_at_bol = yyend[-1] == '\n';
@else
    yyg->yy_buffer->yy_at_bol = yyend[-1] == '\n';
@end
@end
@if yylineno
    if (yy_spans_lines[yyrule])
        yy_add_lines(yy_count_newlines(yyfirst, yyend), yyg);
@end
    yy_set_text(yyfirst, yyend, yyg);
@if debug
    if (yy_flex_debug && yyrule == YY_NUM_RULES)
        (fprintf)(stderr, "--accepting default rule (\"%s\")\n", yytext);
    else if (yy_flex_debug)
        (fprintf)(stderr, "--accepting rule at line %ld (\"%s\")\n",
                  (long)yy_rule_lines[yyrule], yytext);
@end
    return yyrule;
}

/* Moves the cursor back to `yyto`, so that what follows is scanned again. */
static void yy_give_back(unsigned char *yyto, struct yyguts_t *yyg)
{
    *yyg->yy_cursor = (unsigned char)yyg->yy_held;
@if yylineno
    yy_add_lines(-yy_count_newlines(yyto, yyg->yy_cursor), yyg);
@end
@if memo
    yy_forget(yyg->yy_buffer->yy_outcomes, YY_POSITION(yyto), YY_POSITION(yyg->yy_cursor), yyg);
@end
    yyg->yy_cursor = yyto;
    yyg->yy_held = *yyto;
}
