%option main
%x A B
digit  [0-9]  /* a comment after a definition */
%%
/* a comment in the first column */
// and another
{digit}+     { printf("<%s>", yytext); BEGIN B; // }
             }
<A, B>[a-z]+ { int next = input(); unput(next); printf("[%s]", yytext); BEGIN 0; }
