/* yywrap supplies a second file. No token spans the two. */
%%
^[a-z]+  printf("[^%s]", yytext);
[a-z]+   printf("[%s]", yytext);
%%
int yywrap(void) {
    if (yyin != stdin)
        return 1;
    yyin = tmpfile();
    fputs("second file\n", yyin);
    rewind(yyin);
    return 0;
}
int main(void) { return yylex(); }
