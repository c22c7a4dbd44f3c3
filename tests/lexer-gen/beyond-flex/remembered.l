/* What the scanner remembers of a long failed walk must not outlive the text that it was about. */
%option noyywrap
    static int singles, has_put_back;
%%
a           {
                if (++singles == 70 && !has_put_back++) {
                    int count;
                    unput('b');
                    for (count = 0; count < 69; count++)
                        unput('a');
                }
            }
a*b         printf("%d singles, then a match of %d\n", singles, yyleng);
(x|x*y)/x*z printf("%d", yyleng);
\n          printf(" %d singles\n", singles);
%%
int main(void) { return yylex(); }
