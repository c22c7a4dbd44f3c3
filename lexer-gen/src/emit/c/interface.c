/* ---- What actions and parsers may use ---- */

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef size_t yy_size_t;
#ifndef YY_TYPEDEF_YY_BUFFER_STATE
#define YY_TYPEDEF_YY_BUFFER_STATE
typedef struct yy_buffer_state *YY_BUFFER_STATE;
#endif

extern FILE *yyin, *yyout;
extern int yyleng, yylineno, yy_flex_debug;
#if YY_TEXT_IS_ARRAY
extern char yytext[];
#else
extern char *yytext;
#endif

void yyrestart(FILE *yyfile);
int yylex_destroy(void);
YY_BUFFER_STATE yy_create_buffer(FILE *yyfile, int yysize);
YY_BUFFER_STATE yy_scan_string(const char *yystring);
YY_BUFFER_STATE yy_scan_bytes(const char *yybytes, int yylength);
YY_BUFFER_STATE yy_scan_buffer(char *yybytes, yy_size_t yysize);
void yy_switch_to_buffer(YY_BUFFER_STATE yybuffer);
void yy_flush_buffer(YY_BUFFER_STATE yybuffer);
void yy_delete_buffer(YY_BUFFER_STATE yybuffer);
void yypush_buffer_state(YY_BUFFER_STATE yybuffer);
void yypop_buffer_state(void);

#ifndef YY_BUF_SIZE
#define YY_BUF_SIZE 16384
#endif
#define YY_NULL 0
#define BEGIN yy_condition =
#define YY_START (yy_condition + 0)
#define YYSTATE YY_START
#define YY_CURRENT_BUFFER (yy_buffer + 0)
#define YY_FLUSH_BUFFER yy_flush_buffer(yy_buffer)
#define YY_NEW_FILE yyrestart(yyin)
#define YY_AT_BOL() (yy_starts_line + 0)
#define yy_set_bol(flag) (yy_starts_line = (flag) != 0)
#define yy_set_interactive(flag) (yy_current_buffer()->yy_by_line = (flag) != 0)
#define yy_new_buffer yy_create_buffer
#define yyless(length) yy_less((int)(length))
#define unput(byte) yy_unput(byte)
#if YY_USES_MORE
#define yymore() (yy_more = 1)
#endif

/* These depend on macros that the specification may define, so they come after its code. */
static int yy_buffer_size(void);
static int yy_is_terminal(void);
static int yy_read(char *yyinto, int yyroom);
static int yy_wrap(void);
static void yy_fail(const char *yymessage);
static void yy_set_text(void);
