/* Where the manual says that a scanner differs from flex's. */
%option noyywrap yylineno
%x LATE
start       ^a|b
%%
{start}x    printf("<anchored %s>", yytext);
(?i:[X-c])  printf("<range %s>", yytext);
"1\n2"      REJECT;
1           printf("<line %d>", yylineno);
\n          ECHO;
"!"         BEGIN LATE;
<<EOF>>     yyterminate();
<LATE><<EOF>>   { printf("its own rule, with yyleng %d\n", yyleng); yyterminate(); }
%%
int main(void) { return yylex(); }
