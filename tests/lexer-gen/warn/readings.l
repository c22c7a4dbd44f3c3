%x S
first   ^a|b
last    c$
L       [a-z]
%%
{first}x            ;
(?i:1[X-c])         ;
(?i:2[[:^upper:]])  ;
[^"é]!              ;
ö+                  ;
3\p{L}              ;
4*/5                BEGIN S;
6*/7                return 1;
{last}8             ;
