/* Only a range between two letters of one case ignores case. */
%option main case-insensitive
%%
1[X-c]          printf("<%s>", yytext);
2[^0-C]         printf("<%s>", yytext);
3[a-c]          printf("<%s>", yytext);
4[@-_]          printf("<%s>", yytext);
5[[:^upper:]!]  printf("<%s>", yytext);
