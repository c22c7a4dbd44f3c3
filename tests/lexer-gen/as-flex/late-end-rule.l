/* An <<EOF>> rule with no condition takes all those that have none yet. */
%option main
%x LATE
%%
!               BEGIN LATE;
<<eof>>         { puts("first"); return 0; }
<LATE><<EOF>>   { puts("second"); return 0; }
