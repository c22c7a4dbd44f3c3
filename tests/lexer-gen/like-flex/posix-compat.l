/* A count repeats all that stands before it, but definitions keep their parentheses. */
%option posix-compat noyywrap
either      a|b
%%
ab{2}c          printf("<%s>", yytext);
x|yz{2}         printf("<%s>", yytext);
p(qr{2})s{1,2}  printf("<%s>", yytext);
k{either}k      printf("<%s>", yytext);
%%
int main(void) { return yylex(); }
