digit  [0-9]
digit  [0-7]
lonely
nest   \({nest}\)
pair   a b
#include <stdio.h>
%token NUMBER
%%
{nest}   ;
{pair}   ;
{letter} ;
