%array
%%
x       yymore();
a/b     ;
