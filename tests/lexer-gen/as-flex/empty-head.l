/* The r of r/s may be empty, as where a line has no indentation. */
%option main
%x TEXT AFTER
%%
^" "*/[^ \n]    { printf("<indent %d>", yyleng); BEGIN TEXT; }
\n              ECHO;
<TEXT>x*/y+     { printf("<%d before y>", yyleng); BEGIN AFTER; }
<TEXT>""/z+     { printf("<before z>"); BEGIN AFTER; }
<TEXT>;*$       { printf("<%d at the end>", yyleng); BEGIN AFTER; }
<TEXT>q*/r      { printf("<%d before r>", yyleng); REJECT; }
<AFTER>^.       { printf("<first %s>", yytext); BEGIN TEXT; }
<AFTER>.        { ECHO; BEGIN TEXT; }
<AFTER>\n       { ECHO; BEGIN INITIAL; }
