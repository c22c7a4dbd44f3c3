%%
she  { count++; REJECT; }
