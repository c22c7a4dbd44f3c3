%option yyclass="Scanner"
%option C++
%option tables-file="scanner.tables"
%option noyywarp
%option prefix
%option header-file
#line x
%%
