/* A scanner with global state, which returns numbers. */
%option noyywrap prefix="digits_" header-file="digits.h"
%%
[0-9]+      return atoi(yytext);
.|\n        ;
