/* POSIX's array, which unput leaves alone. */
%array
%p 3000
%Start QUOTED
%%
<INITIAL>"<"[a-z]+">"  {
                  int at;
                  for (at = 1; at < yyleng - 1; at++)
                      unput(yytext[at]);
                  printf("%s is ", yytext);
              }
<INITIAL>\"   { BEGIN QUOTED; yymore(); }
<QUOTED>[^"]+ yymore();
<QUOTED>\"    { BEGIN INITIAL; printf("[%s]", yytext); }
%%
int yywrap(void) { return 1; }
int main(void) { return yylex(); }
