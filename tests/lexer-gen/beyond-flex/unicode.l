%option main unicode case-insensitive
%%
straße|été        printf("keyword(%s) ", yytext);
\p{Greek}+        printf("greek(%s) ", yytext);
\p{L}[\p{L}0-9]*  printf("word(%s) ", yytext);
[€£\u{a5}]+       printf("money(%s) ", yytext);
" "               ;
.                 printf("other(%d) ", yyleng);
