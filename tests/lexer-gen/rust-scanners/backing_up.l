/* Rules that back up without bound, and by a fixed amount. */
%%
a           One
a*b         Run
c/c*d       Before
"..."       Dots
"."         Dot
if          If
[e-z]+      Name
