/* ---- The interface ---- */

/* Programs test these to learn which functions a scanner has. */
#define FLEX_SCANNER
#define YY_FLEX_MAJOR_VERSION 2
#define YY_FLEX_MINOR_VERSION 6
#define YY_FLEX_SUBMINOR_VERSION 4
@if lex_compat
#define YY_FLEX_LEX_COMPAT
@end

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#if (defined __STDC_VERSION__ && __STDC_VERSION__ >= 199901L) \
    || (defined __cplusplus && __cplusplus >= 201103L)
#include <inttypes.h>
#endif

#ifndef YY_TYPEDEF_YY_SIZE_T
#define YY_TYPEDEF_YY_SIZE_T
typedef size_t yy_size_t;
#endif
#ifndef YY_TYPEDEF_YY_BUFFER_STATE
#define YY_TYPEDEF_YY_BUFFER_STATE
typedef struct yy_buffer_state *YY_BUFFER_STATE;
#endif
@if reentrant
#ifndef YY_TYPEDEF_YY_SCANNER_T
#define YY_TYPEDEF_YY_SCANNER_T
typedef void *yyscan_t;
#endif
@end

#ifndef YY_STRUCT_YY_BUFFER_STATE
#define YY_STRUCT_YY_BUFFER_STATE
struct yy_buffer_state {
    FILE *yy_input_file;
    unsigned char *yy_bytes;
    size_t yy_half;        /* the size of each half of yy_bytes, or 0 for a string */
    int yy_owns_bytes;
    int yy_refills;        /* whether there is a file behind the buffer */
    int yy_saw_end;        /* a terminal reports its end only once */
    int yy_is_interactive; /* whether to read a line at a time, or -1 until the first read */
    int yy_at_bol;         /* whether the next token starts a line */
    int yy_bs_lineno, yy_bs_column; /* a reentrant scanner's yylineno and yycolumn */
    size_t yy_times_stacked;
    struct yy_memo *yy_outcomes;
    /* Where scanning stood when another buffer took over. */
    unsigned char *yy_saved_cursor, *yy_saved_limit, *yy_saved_horizon;
};
#endif

#ifndef YY_BUF_SIZE
#define YY_BUF_SIZE 16384
#endif

@if !reentrant
extern FILE *yyin, *yyout;
extern int yyleng, yylineno, yy_flex_debug;
@if array
extern char yytext[];
@else
extern char *yytext;
@end

@end
void yyrestart(FILE *yyfile, yyscan_t yyscanner);
int yylex_destroy(yyscan_t yyscanner);
YY_BUFFER_STATE yy_create_buffer(FILE *yyfile, int yysize, yyscan_t yyscanner);
YY_BUFFER_STATE yy_scan_string(const char *yystring, yyscan_t yyscanner);
YY_BUFFER_STATE yy_scan_bytes(const char *yybytes, int yylength, yyscan_t yyscanner);
YY_BUFFER_STATE yy_scan_buffer(char *yybytes, yy_size_t yysize, yyscan_t yyscanner);
void yy_switch_to_buffer(YY_BUFFER_STATE yybuf, yyscan_t yyscanner);
void yy_flush_buffer(YY_BUFFER_STATE yybuf, yyscan_t yyscanner);
void yy_delete_buffer(YY_BUFFER_STATE yybuf, yyscan_t yyscanner);
void yypush_buffer_state(YY_BUFFER_STATE yybuf, yyscan_t yyscanner);
void yypop_buffer_state(yyscan_t yyscanner);
void *yyalloc(yy_size_t yysize, yyscan_t yyscanner);
void *yyrealloc(void *yymemory, yy_size_t yysize, yyscan_t yyscanner);
void yyfree(void *yymemory, yyscan_t yyscanner);
