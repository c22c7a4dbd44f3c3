%top{
/* What a yacc parser defines before it includes the scanner. */
#define string 258
#define end 259
#define to 260
#define byte 261
#define length 262
#define file 263
#define size 264
#define buffer 265
#define rule 266
#define count 267
}
%option noyywrap yylineno
%%
\"[^"]*\"   return string;
end         return end;
t+o/" "+e   return to;
.|\n        ;
%%
int main(void) {
    int token;
    while ((token = yylex()) != 0)
        printf("%d %s\n", token, yytext);
    return 0;
}
