%%
a  { if (x) {
   }
b  ;
%%
