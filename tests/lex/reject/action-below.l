%%
[a-z]+
    { return WORD; }
