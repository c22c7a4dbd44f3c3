/* flex knows only bytes, and no Unicode escapes. */
%option main
L   [0-9]
%%
\"[^"é]*\"  printf("<string %d>", yyleng);
\p{L}       printf("<p and a digit>");
\u{2}       printf("<uu>");
#[\p{L}]    printf("<member>");
ö+          printf("<%d bytes>", yyleng);
[äü]        printf("<byte>");
