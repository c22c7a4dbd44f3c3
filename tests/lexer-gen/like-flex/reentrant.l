/* Two scanners take turns, and a third runs inside an action. Each has its own state. */
%{
struct tally { const char *name; int words; };
static void shout(yyscan_t yyscanner);
%}
%option reentrant noyywrap yylineno stack prefix="turn_"
%option extra-type="struct tally *"
%x LOUD
%%
"!"             shout(yyscanner);
"("[^)]*")"     {
                    yyscan_t inner;
                    struct tally tally = { "inner", 0 };
                    yylex_init_extra(&tally, &inner);
                    yy_scan_bytes(yytext + 1, yyleng - 2, inner);
                    yyset_lineno(50, inner);
                    while (yylex(inner)) {}
                    yylex_destroy(inner);
                }
[a-z]+          { printf("%s %d:%d %s\n", yyextra->name, yylineno, ++yyextra->words, yytext); return 1; }
<LOUD>[a-z]+    { printf("%s LOUD %s\n", yyextra->name, yytext); yy_pop_state(yyscanner); return 1; }
"#"             { int next = input(yyscanner); unput(next); unput('x'); }
"@"             { yycolumn = 7; }
"?"             printf("column %d\n", yyget_column(yyscanner));
.|\n            ;
%%
static void shout(yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *)yyscanner;
    yy_push_state(YY_START + LOUD, yyscanner);
}

int main(void)
{
    struct tally first = { "first", 0 }, second = { "second", 0 };
    yyscan_t one, other;
    int more = 1;
    turn_lex_init_extra(&first, &one);
    turn_lex_init(&other);
    turn_set_extra(&second, other);
    turn__scan_string("uno !dos\ntres", other);
    turn_set_lineno(10, other);
    while (more) {
        more = turn_lex(one);
        more |= turn_lex(other);
    }
    printf("%d %d %d\n", turn_get_lineno(one), turn_get_lineno(other), turn_get_in(one) == stdin);
    printf("%d\n", turn_lex_init(NULL) != 0 && errno == EINVAL);
    turn_lex_destroy(one);
    return turn_lex_destroy(other);
}
