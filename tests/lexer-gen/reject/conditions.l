%x STRING STRING
%s 2nd
%%
<COMMENT>.  ;
<=          return LE;
a | b       return AB;
