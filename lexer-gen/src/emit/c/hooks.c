/* ---- What the specification may have defined for itself ---- */

#ifndef ECHO
#define ECHO do { if (fwrite(yytext, 1, (size_t)yyleng, yyout)) {} } while (0)
#endif
#ifndef yyterminate
#define yyterminate() return YY_NULL
#endif
#ifndef YY_INPUT
#define YY_INPUT(into, count, room) ((count) = yy_read_file(into, room));
#endif
#ifndef YY_FATAL_ERROR
#define YY_FATAL_ERROR(message) yy_fatal_error(message)
#endif
#ifndef YY_USER_ACTION
#define YY_USER_ACTION
#endif
#ifndef YY_BREAK
#define YY_BREAK break;
#endif
#ifndef YY_DECL
#define YY_DECL int yylex(void)
YY_DECL;
#endif

#if YY_CALLS_WRAP
#ifdef __cplusplus
extern "C"
#endif
int (yywrap)(void);
static int yy_wrap(void) { return yywrap(); }
#else
static int yy_wrap(void) { return 1; }
#endif

/* Standard C cannot tell a terminal from a file, so there all input is read by the line. */
#if defined YY_INTERACTIVE
static int yy_is_terminal(void) { return YY_INTERACTIVE; }
#elif (defined __unix__ || defined __APPLE__) && !defined YY_NO_UNISTD_H
#include <unistd.h>
#ifndef __cplusplus
int (fileno)(FILE *);
#endif
static int yy_is_terminal(void) { return isatty(fileno(yyin)); }
#else
static int yy_is_terminal(void) { return 1; }
#endif

static int yy_buffer_size(void) { return YY_BUF_SIZE; }

static void yy_fail(const char *yy_message) { YY_FATAL_ERROR(yy_message); }

static int yy_read(char *yy_into, int yy_room)
{
    int yy_count = 0;
    (void)yy_room;
    YY_INPUT(yy_into, yy_count, yy_room);
    return yy_count;
}

#if YY_TEXT_IS_ARRAY
#ifndef YYLMAX
#define YYLMAX 8192
#endif
char yytext[YYLMAX];
static void yy_set_text(void)
{
    if (yyleng >= YYLMAX)
        yy_fail("a token is too long for yytext: raise YYLMAX");
    memcpy(yytext, yy_lexeme, (size_t)yyleng + 1);
}
#else
char *yytext = (char *)yy_no_input;
static void yy_set_text(void) { yytext = (char *)yy_lexeme; }
#endif

#if !defined YY_NO_INPUT && !defined __cplusplus && !defined input
static int input(void) { return yyinput(); }
#define YY_HAS_INPUT
#endif

static void yy_start(void)
{
    yy_has_started = 1;
    if (!yyout)
        yyout = stdout;
    yy_current_buffer();
    /* A specification need not use these, and should get no warning if it doesn't. */
    (void)yy_less, (void)yyinput, (void)yyunput, (void)yy_read_file, (void)yy_fatal_error;
    (void)yy_push_state, (void)yy_pop_state, (void)yy_top_state;
#ifdef YY_HAS_INPUT
    (void)input;
#endif
}
