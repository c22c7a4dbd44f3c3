/* ---- The scanner's state. It starts as all zeros. ---- */

@if reentrant
@if array
#ifndef YYLMAX
#define YYLMAX 8192
#endif
@end
@if bison_bridge
#define yylval yyg->yylval_r
@end
@if bison_locations
#define yylloc yyg->yylloc_r
@end
@end
struct yyguts_t {
    YY_BUFFER_STATE yy_buffer;    /* the current one, if there is any */
    unsigned char *yy_lexeme;     /* the start of the last token */
    unsigned char *yy_cursor;     /* the next byte to scan */
    unsigned char *yy_limit;      /* the end of what has been read */
    unsigned char *yy_horizon;    /* the buffer's memo knows nothing from here on */
    size_t yy_held;               /* the byte that belongs at yy_cursor, where a NUL ends yytext */
    unsigned char yy_no_input[1]; /* what the pointers above point to while there is no buffer */
    int yy_condition;
    int yy_has_started;
    int yy_has_switched;          /* whether yywrap has changed the current buffer */
    FILE *yy_file_before_string;  /* what yyin was before a string's buffer made it NULL */

    YY_BUFFER_STATE *yy_buffers;  /* a stack of those under the current one */
    size_t yy_buffer_count, yy_buffer_room;
    int *yy_conditions;           /* a stack, for yy_push_state */
    size_t yy_condition_count, yy_condition_room;
@if more
    int yy_wants_more;
@end
@if array
    int yy_text_kept;             /* how many bytes of yytext come from before yymore */
    int yy_lexeme_kept;           /* the same in the buffer, where an action's edits don't reach */
@end
@if reject
    size_t *yy_trail;             /* the DFA's state after each byte of the last match */
    size_t yy_trail_room;
    size_t yy_match_offset;       /* where the match starts, counting from yy_lexeme */
    size_t yy_match_length;       /* with any trailing context */
    int yy_match_rule;
@end
@if reentrant

    FILE *yyin_r, *yyout_r;
    int yyleng_r, yy_flex_debug_r;
@if array
    char yytext_r[YYLMAX];
@else
    char *yytext_r;
@end
    YY_EXTRA_TYPE yyextra_r;
@if bison_bridge
    YYSTYPE *yylval_r;
@end
@if bison_locations
    YYLTYPE *yylloc_r;
@end
@end
};
@if !reentrant

static struct yyguts_t yy_guts;
FILE *yyin = NULL, *yyout = NULL;
int yyleng = 0, yylineno = 1;
@if debug
int yy_flex_debug = 1;
@else
int yy_flex_debug = 0;
@end
@if !array
char *yytext = (char *)yy_guts.yy_no_input;
@end
@end
