%x A
%%
<A>{
  a  ;
