/* A form feed, and a carriage return that no newline follows, are characters. */
%option main
%%
ab    printf("<return>");
cd    printf("<feed>");
      printf("<page>");
(?I:e)  printf("<e>");
