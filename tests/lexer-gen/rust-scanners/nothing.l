/* A scanner with no tokens at all. */
%%
.   skip
