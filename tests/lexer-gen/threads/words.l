/* A reentrant scanner that counts words into its extra value. */
%option reentrant noyywrap prefix="words_" extra-type="long *"
%option outfile="words.c" header-file="words.h"
%%
[a-z]+      ++*yyextra;
.|\n        ;
