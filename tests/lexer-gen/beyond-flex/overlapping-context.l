/* Where the end of r could also start s. flex calls this dangerous, and gets it wrong. */
%option main
%%
zx*/xy*     printf("[%s]", yytext);
a+/a*b+     printf("<%s>", yytext);
c*/d        printf("(%s)", yytext);
