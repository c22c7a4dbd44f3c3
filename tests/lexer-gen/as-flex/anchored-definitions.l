/* A definition that starts with ^ or ends with $ gets no parentheses. */
%option main
first   ^a|b
word    ^cd
last    e|f$
dollar  g$
inner   {dollar}
%%
{first}x    printf("<1 %s>", yytext);
{word}+     printf("<2 %s>", yytext);
{inner}     printf("<4 %s>", yytext);
y{last}     printf("<3 %s>", yytext);
(?#c)^h     printf("<5 %s>", yytext);
