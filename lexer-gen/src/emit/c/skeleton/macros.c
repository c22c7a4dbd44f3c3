/* ---- What actions may use ---- */

@if reentrant
struct yyguts_t;
#define yyin yyg->yyin_r
#define yyout yyg->yyout_r
#define yytext yyg->yytext_r
#define yyleng yyg->yyleng_r
#define yyextra yyg->yyextra_r
#define yy_flex_debug yyg->yy_flex_debug_r
#define yylineno (yyg->yy_buffer->yy_bs_lineno)
#define yycolumn (yyg->yy_buffer->yy_bs_column)

@end
#define YY_NULL 0
#define YY_END_OF_BUFFER_CHAR 0
#define BEGIN yyg->yy_condition =
#define YY_START (yyg->yy_condition + 0)
#define YYSTATE YY_START
#define YY_CURRENT_BUFFER (yyg->yy_buffer + 0)
#define YY_CURRENT_BUFFER_LVALUE yyg->yy_buffer
#define YY_FLUSH_BUFFER yy_flush_buffer(yyg->yy_buffer, yyg)
#define YY_NEW_FILE yyrestart(yyin, yyg)
#define YY_AT_BOL() (!yyg->yy_buffer || yyg->yy_buffer->yy_at_bol)
#define yy_set_bol(flag) (yy_ensure_buffer(yyg)->yy_at_bol = (flag) != 0)
#define yy_set_interactive(flag) (yy_ensure_buffer(yyg)->yy_is_interactive = (flag) != 0)
#define yy_new_buffer yy_create_buffer
#define yyless(length) yy_shorten_token((int)(length), yyg)
#define unput(byte) yy_put_back(byte, yyg)
@if more
#define yymore() (yyg->yy_wants_more = 1)
@end
@if reject
#define REJECT { yy_act = yy_next_best_match(yyg); goto yy_dispatch; }
@end
@if !wrap
#define yywrap(yyscanner) 1
@end

static YY_BUFFER_STATE yy_ensure_buffer(struct yyguts_t *yyg);
static void yy_init_buffer(YY_BUFFER_STATE yybuf, FILE *yyfile, yyscan_t yyscanner);
static void yy_load_buffer_state(yyscan_t yyscanner);
static void yy_shorten_token(int yylength, struct yyguts_t *yyg);
static void yy_put_back(int yybyte, struct yyguts_t *yyg);
static void yy_fatal_error(const char *yymessage, yyscan_t yyscanner);
@if unput
static void yyunput(int yybyte, char *yyignored, yyscan_t yyscanner);
@end
@if yyinput
static int yyinput(yyscan_t yyscanner);
@end
@if yy_push_state
static void yy_push_state(int yycondition, yyscan_t yyscanner);
@end
@if yy_pop_state
static void yy_pop_state(yyscan_t yyscanner);
@end
@if yy_top_state
static int yy_top_state(yyscan_t yyscanner);
@end
