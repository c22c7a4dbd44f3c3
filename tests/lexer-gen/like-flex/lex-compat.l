/* Definitions have no parentheses, counts bind loosely, and yytext is an array. */
%option lex-compat noyywrap
either      a|b
pair        cd
ahead       e/f
first       ^g
last        h$
nested      {pair}z
%%
x{either}y  printf("<1 %s>", yytext);
{pair}+     printf("<2 %s>", yytext);
{ahead}     printf("<3 %s>", yytext);
{first}     printf("<4 %s>", yytext);
{last}      printf("<5 %s>", yytext);
q{nested}?  printf("<6 %s>", yytext);
mn{2}       { unput('-'); printf("<7 %s on line %d>", yytext, yylineno); }
\n          ECHO;
%%
int main(void)
{
#ifdef YY_FLEX_LEX_COMPAT
    yylex();
#endif
    return 0;
}
