/* What specifications use to tell flex from lex, to count matches and to reach into a buffer. */
%{
#if !defined FLEX_SCANNER || YY_FLEX_MAJOR_VERSION * 100 + YY_FLEX_MINOR_VERSION < 206
#error this is not flex 2.6
#endif
static int counts[8];
#define YY_USER_ACTION counts[yy_act]++;
%}
%option noyywrap stack
%s INSIDE
%%
<<EOF>>         yyterminate();
(?# A comment may have a line of its own. )
[[:Alpha:]]+    |
[[:DIGIT:]]+    printf("<%s>", yytext);
"("             { yy_push_state(INSIDE); printf("%d", (int)yy_start_stack_ptr); }
"$"             { yypush_buffer_state(YY_CURRENT_BUFFER); yy_scan_string("#"); }
"#"             {
                    printf("string: %d ", yyin == NULL);
                    yypop_buffer_state();
                    printf("file: %d", YY_CURRENT_BUFFER_LVALUE->yy_input_file == stdin);
                }
%%
int main(void)
{
    int rule;
    yylex();
    for (rule = 1; rule <= YY_NUM_RULES; rule++)
        printf("%d ", counts[rule]);
    return yylex_destroy();
}
