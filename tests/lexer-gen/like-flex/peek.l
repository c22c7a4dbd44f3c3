/* Idioms that reach into the scanner. */
%option main yylineno
%%
[a-z]+        { int next = input(); if (next > 0) unput(next); printf("%d:%d ", yylineno, next); }
"/*"          { int c, last = 0; while ((c = input()) > 0 && !(last == '*' && c == '/')) last = c; }
'[^']*'       { yytext[yyleng - 1] = 0; yytext++; printf("<%s>", yytext); }
"--"[0-9]     { yytext += 2; yyleng -= 2; yymore(); }
[0-9]+        printf("(%s)", yytext);
"#"\n+        { yyless(1); printf("#%d ", yylineno); }
\n            ECHO;
