"" "a + b" "a b" "\"x\\n\" '\\'' '\"'" "\n" "<: %:" "ONE" "1"
"a b" "a +b" "a" "-1-" "- 1" "xy"
"[ ] [ ] [ \"\"]" "[ z] [z ] [ \"z\"]"
ab 1e2 1.5f <<= -> L'c' u8"s" %:%:
 a b ac b x yz w
1 ONEONE 1 unsigned 9
L"text" ; prefix # not
"p" pq
