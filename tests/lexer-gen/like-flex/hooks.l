%top{
#define GREETING "start"
}
%option noyywrap nodefault noinput nounput prefix="calc"
%{
static int column = 1, calls;
#define YY_DECL int next_token(int *value)
#define YY_USER_INIT puts(GREETING)
#define YY_USER_ACTION column += yyleng;
#define YY_INPUT(buffer, result, size) { \
    int c = getchar(); \
    result = c == EOF ? YY_NULL : (buffer[0] = c == '_' ? ' ' : c, 1); \
}
%}
%%
    int blanks = 0;
    calls++;
" "     blanks++;
[0-9]+  { *value = atoi(yytext); printf("%d blanks, ", blanks); return 1; }
\n      column = 1;
%%
int main(void) {
    int input;
    while (next_token(&input))
        printf("call %d: %d (%s) before column %d\n", calls, input, calctext, column);
    return 0;
}
