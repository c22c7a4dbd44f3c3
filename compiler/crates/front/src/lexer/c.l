/* C's preprocessing tokens (C11 6.4), in text whose line splices are already gone.
 *
 * No rule knows a keyword: the symbol table does. Nor does any know which characters beyond ASCII
 * an identifier may hold, which would take thousands of states. The lexer tests such a character
 * itself, and goes on after it in one of these start conditions. */
%x IDENTIFIER_TAIL NUMBER_TAIL

blank           [ \t\v\f\r]
digit           [0-9]
nondigit        [A-Za-z_$]
identifier_part {nondigit}|{digit}
number_part     {identifier_part}|"."|[eEpP][+-]|'{identifier_part}

open_character  (u8|[LuU])?'([^'\\\n]|\\.)*
open_string     (u8|[LuU])?\"([^"\\\n]|\\.)*
open_comment    "/*"([^*]|"*"+[^*/])*

%%
{blank}+                            skip
\n({blank}|\n)*                     Newline
"//".*                              skip
{open_comment}"*"+"/"               skip

{nondigit}{identifier_part}*        Identifier
"."?{digit}{number_part}*           Number
{open_character}'                   Character
{open_string}\"                     String

"["|"<:"                            LeftBracket
"]"|":>"                            RightBracket
"("                                 LeftParen
")"                                 RightParen
"{"|"<%"                            LeftBrace
"}"|"%>"                            RightBrace
"."                                 Dot
"->"                                Arrow
"++"                                PlusPlus
"--"                                MinusMinus
"&"                                 Ampersand
"*"                                 Star
"+"                                 Plus
"-"                                 Minus
"~"                                 Tilde
"!"                                 Bang
"/"                                 Slash
"%"                                 Percent
"<<"                                ShiftLeft
">>"                                ShiftRight
"<"                                 Less
">"                                 Greater
"<="                                LessEqual
">="                                GreaterEqual
"=="                                EqualEqual
"!="                                BangEqual
"^"                                 Caret
"|"                                 Pipe
"&&"                                AndAnd
"||"                                OrOr
"?"                                 Question
":"                                 Colon
";"                                 Semicolon
"..."                               Ellipsis
"="                                 Equal
"*="                                StarEqual
"/="                                SlashEqual
"%="                                PercentEqual
"+="                                PlusEqual
"-="                                MinusEqual
"<<="                               ShiftLeftEqual
">>="                               ShiftRightEqual
"&="                                AmpersandEqual
"^="                                CaretEqual
"|="                                PipeEqual
","                                 Comma
"#"|"%:"                            Hash
"##"|"%:%:"                         HashHash

    /* A closed literal or comment is longer, so these win only where there is no closing. */
{open_character}\\?                 UnterminatedCharacter
{open_string}\\?                    UnterminatedString
{open_comment}"*"*                  UnterminatedComment
.                                   Stray

<IDENTIFIER_TAIL>{identifier_part}+ Identifier
<NUMBER_TAIL>{number_part}+         Number
