/* REJECT tries later rules, then shorter matches, then the default rule. */
%option noyywrap
%%
she|he      { printf("[%s]", yytext); REJECT; }
s?he+       { printf("(%s)", yytext); REJECT; }
ab/cd       { printf("<context %s>", yytext); REJECT; }
abc         printf("<%s>", yytext);
"+"         yymore();
[0-9]+      { if (yyleng > 2) { REJECT; } printf("{%s}", yytext); }
^x\n        REJECT;
^\n         printf("at the start of a line\n");
%%
int main(void) { return yylex(); }
