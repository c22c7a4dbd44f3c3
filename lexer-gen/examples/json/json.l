/* JSON's tokens (RFC 8259). `\P{ASCII}` is any other character, in valid UTF-8. */

hex         [0-9A-Fa-f]
escape      \\(["\\/bfnrt]|u{hex}{4})
character   [\x20\x21\x23-\x5b\x5d-\x7f]|\P{ASCII}|{escape}

%%
[ \t\r\n]+                                          skip

"{"                                                 LeftBrace
"}"                                                 RightBrace
"["                                                 LeftBracket
"]"                                                 RightBracket
":"                                                 Colon
","                                                 Comma

true|false                                          Boolean
null                                                Null
-?(0|[1-9][0-9]*)("."[0-9]+)?([eE][+-]?[0-9]+)?     Number
\"{character}*\"                                    String
