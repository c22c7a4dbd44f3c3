/* Strings as input, nested buffers, and starting again after the end. */
%option noyywrap
%{
static int depth;
%}
%%
"$x"     |
"$y"     {
             YY_BUFFER_STATE outer = YY_CURRENT_BUFFER;
             YY_BUFFER_STATE inner = yy_scan_string(yytext[1] == 'x' ? "one $y two" : "three");
             yy_switch_to_buffer(outer);
             yypush_buffer_state(inner);
             depth++;
         }
^[a-z]+  printf("[^%s %d]", yytext, depth);
[a-z]+   printf("[%s %d]", yytext, depth);
<<EOF>>  { if (depth == 0) yyterminate(); depth--; yypop_buffer_state(); }
%%
int main(void) {
    char in_place[] = "in place\n\0";
    YY_BUFFER_STATE buffer = yy_scan_bytes("from\0bytes\nunseen", 11);
    yylex();
    yy_delete_buffer(buffer);
    buffer = yy_scan_buffer(in_place, sizeof in_place);
    yylex();
    yy_delete_buffer(buffer);
    yyrestart(stdin);
    yylex();
    printf("again %d\n", yylex());
    return yylex_destroy();
}
