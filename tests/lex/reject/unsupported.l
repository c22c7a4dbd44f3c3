%option reentrant
%option C++
%option header-file="scanner.h"
%option noyywarp
%option prefix
%%
