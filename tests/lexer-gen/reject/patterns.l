%%
(ab        ;
a)         ;
[a-z       ;
"open      ;
*a         ;
a|         ;
[z-a]      ;
a{3,2}     ;
a{3        ;
[[:word:]] ;
\p{Klingon} ;
\u{d800}   ;
\777       ;
[é\xff]    ;
a/b/c      ;
(a b)      ;
"if"{return IF;}
(?z:a)     ;
