/* None of these is likely to be a mistake, or means something else in flex. */
%option case-insensitive
start   ^#
either  a|b
%%
(1+)?2{2}?\.\b\x41  ;
{start}x            ;
[ -~]!|[a-z]        ;
y/{either}          ;
[0-9]+/" "*"("      ;
z+/z                ;
"é"+                ;
