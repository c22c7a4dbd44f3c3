digits  \d+
%%
{digits}\.{digits}  ;
[\w-]+              ;
"/*".*?"*/"         ;
={1,3}?             ;
#[\u0430]           ;
