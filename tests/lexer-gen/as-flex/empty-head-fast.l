/* The same as empty-head.l, on the fast walk that REJECT rules out. */
%option main
%x TEXT AFTER
%%
^" "*/[^ \n]    { printf("<indent %d>", yyleng); BEGIN TEXT; }
\n              ECHO;
<TEXT>x*/y+     { printf("<%d before y>", yyleng); BEGIN AFTER; }
<TEXT>""/z+     { printf("<before z>"); BEGIN AFTER; }
<TEXT>;*$       { printf("<%d at the end>", yyleng); BEGIN AFTER; }
<AFTER>^.       { printf("<first %s>", yytext); BEGIN TEXT; }
<AFTER>.        { ECHO; BEGIN TEXT; }
<AFTER>\n       { ECHO; BEGIN INITIAL; }
