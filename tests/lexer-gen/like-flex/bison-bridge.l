/* The interface of a pure parser: values and locations come back through pointers. */
%{
typedef union { int number; } YYSTYPE;
typedef struct { int first_column, last_column; } YYLTYPE;
#define YY_USER_ACTION \
    yylloc->first_column = yylloc->last_column + 1; yylloc->last_column += yyleng;
%}
%option reentrant bison-bridge bison-locations noyywrap
%%
[0-9]+      { yylval->number = atoi(yytext); return 1; }
.|\n        ;
%%
int main(void)
{
    yyscan_t scanner;
    YYSTYPE value;
    YYLTYPE place = { 0, 0 };
    yylex_init(&scanner);
    while (yylex(&value, &place, scanner))
        printf("%d at %d-%d\n", value.number, place.first_column, place.last_column);
    printf("%d %d\n", yyget_lval(scanner) == &value, yyget_lloc(scanner) == &place);
    return yylex_destroy(scanner);
}
