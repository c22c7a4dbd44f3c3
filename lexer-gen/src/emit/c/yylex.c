/* ---- The scanner ---- */

YY_DECL
{
    unsigned char *yy_first, *yy_end;
    size_t yy_state, yy_target;
    int yy_act;

    if (!yy_has_started) {
#ifdef YY_USER_INIT
        YY_USER_INIT;
#endif
        yy_start();
    }
    {
@entry
    for (;;) {
        yy_first = yy_end = yy_cursor;
        *yy_first = yy_held;
#if YY_USES_MORE
        if (!yy_more || yy_lexeme > yy_first)
            yy_lexeme = yy_first;
#if !YY_TEXT_IS_ARRAY
        else if (yytext > (char *)yy_lexeme && yytext <= (char *)yy_first)
            yy_lexeme = (unsigned char *)yytext; /* the action dropped the front of the text */
#endif
        yy_more = 0;
#else
        yy_lexeme = yy_first;
#endif

        /* Most tokens end where the DFA stops, so this loop keeps no record of accepting states. */
        yy_state = YY_FIRST_STATE;
        while ((yy_target = YY_STEP(yy_state, yy_classes[*yy_end])) != 0) {
            yy_state = yy_target;
            /* While the state stays the same, no lookup has to wait for the one before. */
            do
                yy_end++;
            while (YY_STEP(yy_state, yy_classes[*yy_end]) == yy_state);
        }
        yy_act = (int)YY_ACCEPTS(yy_state);
        if (!yy_act || !*yy_end || (YY_MATCHES_EMPTY && yy_end == yy_first)) {
            size_t yy_kept = (size_t)(yy_first - yy_lexeme);
            yy_act = yy_match_carefully();
            yy_first = yy_lexeme + yy_kept;
            yy_end = yy_cursor;
            if (yy_act == YY_END_OF_INPUT) {
                yy_lexeme = yy_cursor;
                yy_held = 0;
                yyleng = 0;
                yy_set_text();
                if (!yy_input_is_over())
                    continue;
                yy_act = (int)yy_end_rules[yy_condition];
                goto yy_action;
            }
        }
@contexts
#if YY_HAS_ANCHORS
        yy_starts_line = yy_end[-1] == '\n';
#endif
#if YY_COUNTS_LINES
        if (yy_spans_lines[yy_act])
            yylineno += yy_count_lines(yy_first, yy_end);
#endif
        yyleng = (int)(yy_end - yy_lexeme);
        yy_cursor = yy_end;
        yy_held = *yy_end;
        *yy_end = 0;
        yy_set_text();
        { YY_USER_ACTION }

    yy_action:
        switch (yy_act) {
@actions
        default: /* the input has ended, and there is no <<EOF>> rule */
            yyterminate();
        }
    }
    }
}

FILE *yyget_in(void);
FILE *yyget_out(void);
char *yyget_text(void);
int yyget_leng(void);
int yyget_lineno(void);
void yyset_in(FILE *);
void yyset_out(FILE *);
void yyset_lineno(int);
void yyset_debug(int);

FILE *yyget_in(void) { return yyin; }
FILE *yyget_out(void) { return yyout; }
char *yyget_text(void) { return yytext; }
int yyget_leng(void) { return yyleng; }
int yyget_lineno(void) { return yylineno; }
void yyset_in(FILE *yy_file) { yyin = yy_file; }
void yyset_out(FILE *yy_file) { yyout = yy_file; }
void yyset_lineno(int yy_line) { yylineno = yy_line; }
void yyset_debug(int yy_flag) { yy_flex_debug = yy_flag; }
