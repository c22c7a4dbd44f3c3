/* The ways in which other languages write a character by its number. */
%option main unicode
%%
\u20ac1             printf("<euro>");
"\uD83D\uDE00"      printf("<pair>");
\U0001F601          printf("<long>");
[\x{3b1}-\x{3c9}]+  printf("<greek %d>", yyleng);
[^\u0000-\u007F]    printf("<other %d>", yyleng);
