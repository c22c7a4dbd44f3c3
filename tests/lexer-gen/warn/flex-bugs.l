%option yylineno
either  a|b
    #define YY_USER_ACTION count++;
%%
" "*$           printf("%d", yyleng);
zx*/xy*         ;
y/x{either}     ;
1[^a]{+}[b]     ;
2(?s:.)         ;
3\n             REJECT;
4$              |
5               ;
<<EOF>>         { ECHO; return 0; }
