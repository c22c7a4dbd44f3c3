%option unicode
%%
\u20a       ;
[\uD83D]    ;
\U1F600     ;
\pL         ;
