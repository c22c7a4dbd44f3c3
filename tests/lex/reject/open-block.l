%{
int n;
%%
a ;
