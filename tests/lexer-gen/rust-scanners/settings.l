/* Every kind of action and of pattern, for a file of settings. */
%x QUOTED Raw
%%
^"#".*              skip
[ \n]+              ;
[a-z]+/" "*"="      Key
[a-z]+              |
\p{Greek}+          { Word }
"="                 EQUALS_SIGN
[0-9]+/".."         From
[0-9]+("."[0-9]*)?  Number
".."                Range
"!"/[a-z]+          Not
"`"                 Backtick

\"                  BEGIN(QUOTED); Quote
<QUOTED>{
    [^"\\]+         Text
    \\.             Escape  /* of any one byte */
    \"              { Quote; BEGIN INITIAL; }
    <<EOF>>         Unclosed
}

    /* Only the program enters this one. */
<Raw>.+             Text
<Raw>\n             BEGIN(0)
