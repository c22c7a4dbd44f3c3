/* A line is answered before the next is read, as it must be at a terminal. */
%option main always-interactive
%%
[a-z]+  ECHO;
\n      printf(" (the next byte in the file is %d)\n", getchar());
