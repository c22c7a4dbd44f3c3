/* Tokens and pushed-back text that are longer than the buffer, and NULs in the input. */
%option main
%%
"!"        { int count; for (count = 0; count < 40000; count++) unput('x'); }
x+y        printf("%d bytes ending in y\n", yyleng);
x+         printf("%d bytes\n", yyleng);
a\0+b      printf("%d NULs\n", yyleng - 2);
\0         printf("NUL\n");
.|\n       ;
