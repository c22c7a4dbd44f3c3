/* A comment in the first column,
   over two lines. */
%option MAIN noyyget_in 8bit warn
%option never-interactive
  /* an indented comment */
  #define SAY(what) \
      printf("%s(%s) ", what, yytext)
two-words   [a-c]{2}
_sign       [-+]
start       ^#
price       p$
%x UNUSED
%%
	/* a comment before the rules */
{start}.*               SAY("directive");
{two-words}{_sign}?     SAY("pair");
[]\[]                   SAY("bracket");
[a-z]{-}[a-w]           SAY("late");
[[:upper:][:digit:]]{2,} SAY("caps");
(?i:go)                 SAY("go");
(?x: m  n /* c */ o )   SAY("spaced");
(?s:%.%)                printf("any ");
\101\x42?\ \"           SAY("escapes");
{price}1                SAY("dollar");
{price}                 SAY("last");
q^$q                    SAY("anchors");
"{two-words}"           SAY("quoted");
    indented            SAY("rule");
	/* a comment between rules,
	   with a } and a ' in it */
"{"                     { if (yyleng) { printf("%c%s ", '{', "}"); }
                        }
"<"                     %{ SAY("block"); %}
%{
#define LATER "defined"
%}
k                       SAY(LATER);
"="                     |
"=="                    |  /* and also */
"==="                   SAY("equals");
~
" "                     /* nothing */
%%
