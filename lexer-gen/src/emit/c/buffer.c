/* ---- Input ----
 *
 * A buffer is a pair of halves. Input is read into the second, and once that is used up, the
 * unfinished lexeme moves to the end of the first, so that it stays in one piece:
 *
 *     yy_bytes      yy_lexeme   yy_cursor        yy_limit
 *     |  first half     |      |    |  second half  |\0|
 *
 * A NUL follows the input as a sentinel. It stops the DFA, which therefore never tests for the
 * end. Both halves grow when a lexeme outgrows one. */

struct yy_buffer_state {
    FILE *yy_input_file;
    unsigned char *yy_bytes;
    size_t yy_half;    /* 0 for a string, which fills its bytes exactly */
    int yy_owns_bytes;
    int yy_refills;    /* whether there is a file behind it */
    int yy_saw_end;    /* a terminal reports its end only once */
    int yy_by_line;    /* -1 until the first read */
    /* Where scanning stood when another buffer took over. */
    unsigned char *yy_saved_cursor, *yy_saved_limit;
    int yy_saved_starts_line;
};

struct yy_stack {
    struct yy_stack *yy_below;
    YY_BUFFER_STATE yy_saved_buffer;
    int yy_saved_condition;
};

FILE *yyin = NULL, *yyout = NULL;
int yyleng = 0, yylineno = 1, yy_flex_debug = 0;

static unsigned char yy_no_input[1];
static YY_BUFFER_STATE yy_buffer;
static unsigned char *yy_lexeme = yy_no_input, *yy_cursor = yy_no_input, *yy_limit = yy_no_input;
static unsigned char yy_held; /* what belongs at yy_cursor, where a NUL now ends yytext */
static int yy_condition, yy_starts_line = 1, yy_more, yy_has_started, yy_has_switched;
static struct yy_stack *yy_buffers, *yy_conditions;

static void *yy_allocate(size_t yysize)
{
    void *yymemory = malloc(yysize);
    if (!yymemory)
        yy_fail("the scanner is out of memory");
    return yymemory;
}

static void yy_push(struct yy_stack **yystack)
{
    struct yy_stack *yytop = (struct yy_stack *)yy_allocate(sizeof *yytop);
    yytop->yy_below = *yystack;
    yytop->yy_saved_buffer = yy_buffer;
    yytop->yy_saved_condition = yy_condition;
    *yystack = yytop;
}

static struct yy_stack yy_pop(struct yy_stack **yystack)
{
    struct yy_stack yytop = **yystack;
    free(*yystack);
    *yystack = yytop.yy_below;
    return yytop;
}

static void yy_leave_buffer(void)
{
    *yy_cursor = yy_held;
    if (yy_buffer) {
        yy_buffer->yy_saved_cursor = yy_cursor;
        yy_buffer->yy_saved_limit = yy_limit;
        yy_buffer->yy_saved_starts_line = yy_starts_line;
    }
}

static void yy_enter_buffer(YY_BUFFER_STATE yybuffer)
{
    yy_buffer = yybuffer;
    yy_lexeme = yy_cursor = yybuffer ? yybuffer->yy_saved_cursor : yy_no_input;
    yy_limit = yybuffer ? yybuffer->yy_saved_limit : yy_no_input;
    yy_starts_line = !yybuffer || yybuffer->yy_saved_starts_line;
    yy_held = *yy_cursor;
}

void yy_switch_to_buffer(YY_BUFFER_STATE yybuffer)
{
    if (yybuffer == yy_buffer)
        return;
    yy_leave_buffer();
    yy_enter_buffer(yybuffer);
    if (yybuffer && yybuffer->yy_refills)
        yyin = yybuffer->yy_input_file;
    yy_has_switched = 1;
}

/* A buffer that holds the first `yylength` of `yybytes`. */
static YY_BUFFER_STATE yy_buffer_over(void *yybytes, size_t yylength)
{
    YY_BUFFER_STATE yybuffer = (YY_BUFFER_STATE)yy_allocate(sizeof *yybuffer);
    yybuffer->yy_input_file = NULL;
    yybuffer->yy_bytes = yybuffer->yy_saved_cursor = (unsigned char *)yybytes;
    yybuffer->yy_saved_limit = yybuffer->yy_bytes + yylength;
    *yybuffer->yy_saved_limit = 0;
    yybuffer->yy_half = 0;
    yybuffer->yy_refills = yybuffer->yy_saw_end = 0;
    yybuffer->yy_owns_bytes = yybuffer->yy_saved_starts_line = 1;
    yybuffer->yy_by_line = -1;
    return yybuffer;
}

void yy_flush_buffer(YY_BUFFER_STATE yybuffer)
{
    if (!yybuffer)
        return;
    yybuffer->yy_saved_cursor = yybuffer->yy_saved_limit = yybuffer->yy_bytes + yybuffer->yy_half;
    *yybuffer->yy_saved_limit = 0;
    yybuffer->yy_saved_starts_line = 1;
    yybuffer->yy_saw_end = 0;
    if (yybuffer == yy_buffer)
        yy_enter_buffer(yybuffer);
}

YY_BUFFER_STATE yy_create_buffer(FILE *yyfile, int yysize)
{
    size_t yyhalf = yysize > 0 ? (size_t)yysize : 1;
    YY_BUFFER_STATE yybuffer = yy_buffer_over(yy_allocate(2 * yyhalf + 1), 0);
    yybuffer->yy_input_file = yyfile;
    yybuffer->yy_half = yyhalf;
    yybuffer->yy_refills = 1;
    yy_flush_buffer(yybuffer);
    return yybuffer;
}

YY_BUFFER_STATE yy_scan_bytes(const char *yybytes, int yylength)
{
    size_t yysize = yylength > 0 ? (size_t)yylength : 0;
    YY_BUFFER_STATE yybuffer = yy_buffer_over(yy_allocate(yysize + 1), yysize);
    if (yysize > 0)
        memcpy(yybuffer->yy_bytes, yybytes, yysize);
    yy_switch_to_buffer(yybuffer);
    return yybuffer;
}

YY_BUFFER_STATE yy_scan_string(const char *yystring)
{
    return yy_scan_bytes(yystring, (int)strlen(yystring));
}

/* Scans in place. The last two of the `yysize` bytes must be NULs. */
YY_BUFFER_STATE yy_scan_buffer(char *yybytes, yy_size_t yysize)
{
    if (yysize < 2 || yybytes[yysize - 2] != 0 || yybytes[yysize - 1] != 0)
        return NULL;
    yy_switch_to_buffer(yy_buffer_over(yybytes, yysize - 2));
    yy_buffer->yy_owns_bytes = 0;
    return yy_buffer;
}

void yy_delete_buffer(YY_BUFFER_STATE yybuffer)
{
    if (!yybuffer)
        return;
    if (yybuffer == yy_buffer) {
        yy_leave_buffer();
        yy_enter_buffer(NULL);
    }
    if (yybuffer->yy_owns_bytes)
        free(yybuffer->yy_bytes);
    free(yybuffer);
}

void yypush_buffer_state(YY_BUFFER_STATE yybuffer)
{
    if (!yybuffer)
        return;
    if (yy_buffer && yy_buffer != yybuffer)
        yy_push(&yy_buffers);
    yy_switch_to_buffer(yybuffer);
}

void yypop_buffer_state(void)
{
    yy_delete_buffer(yy_buffer);
    if (yy_buffers)
        yy_switch_to_buffer(yy_pop(&yy_buffers).yy_saved_buffer);
}

static YY_BUFFER_STATE yy_current_buffer(void)
{
    if (!yyin)
        yyin = stdin;
    if (!yy_buffer)
        yy_enter_buffer(yy_create_buffer(yyin, yy_buffer_size()));
    return yy_buffer;
}

void yyrestart(FILE *yyfile)
{
    yyin = yyfile;
    yy_flush_buffer(yy_current_buffer());
    yy_buffer->yy_input_file = yyin;
    yy_buffer->yy_refills = 1;
    yy_buffer->yy_by_line = -1;
}

int yylex_destroy(void)
{
    while (yy_buffer || yy_buffers)
        yypop_buffer_state();
    while (yy_conditions)
        yy_pop(&yy_conditions);
    yyin = yyout = NULL;
    yy_condition = yy_more = yy_has_started = 0;
#if YY_COUNTS_LINES
    yylineno = 1;
#endif
    return 0;
}

/* Moves what is still needed to the end of the first half. With `yyspare`, as much again and a
 * byte more will fit before it. */
static void yy_make_room(int yyspare)
{
    YY_BUFFER_STATE yybuffer = yy_current_buffer();
    unsigned char *yyfrom = yy_lexeme < yy_cursor ? yy_lexeme : yy_cursor;
    unsigned char *yybytes = yybuffer->yy_bytes, *yyto;
    size_t yykept = (size_t)(yy_limit - yyfrom), yyneeded = yyspare ? 2 * yykept + 1 : yykept;
    size_t yyhalf = yybuffer->yy_half ? yybuffer->yy_half : (size_t)yy_buffer_size();
    if (yyneeded > INT_MAX / 2)
        yy_fail("a token is too long for the scanner");
    while (yyhalf < yyneeded)
        yyhalf *= 2;
    if (yyhalf != yybuffer->yy_half)
        yybytes = (unsigned char *)yy_allocate(2 * yyhalf + 1);
    yyto = yybytes + yyhalf - yykept;
    memmove(yyto, yyfrom, yykept + 1);
    yy_lexeme = yyto + (yy_lexeme - yyfrom);
    yy_cursor = yyto + (yy_cursor - yyfrom);
    yy_limit = yyto + yykept;
#if !YY_TEXT_IS_ARRAY
    yytext = (char *)yy_lexeme;
#endif
    if (yybytes != yybuffer->yy_bytes) {
        if (yybuffer->yy_owns_bytes)
            free(yybuffer->yy_bytes);
        yybuffer->yy_bytes = yybytes;
        yybuffer->yy_half = yyhalf;
        yybuffer->yy_owns_bytes = 1;
    }
}

/* Adds input at yy_limit, and says whether there was any. */
static int yy_refill(void)
{
    YY_BUFFER_STATE yybuffer = yy_current_buffer();
    size_t yyroom;
    int yycount;
    if (!yybuffer->yy_refills || yybuffer->yy_saw_end)
        return 0;
    if (yy_limit >= yybuffer->yy_bytes + 2 * yybuffer->yy_half)
        yy_make_room(0);
    if (yybuffer->yy_by_line < 0)
        yybuffer->yy_by_line = yy_is_terminal();
    yybuffer->yy_input_file = yyin;
    yyroom = (size_t)(yybuffer->yy_bytes + 2 * yybuffer->yy_half - yy_limit);
    yycount = yy_read((char *)yy_limit, yyroom < INT_MAX ? (int)yyroom : INT_MAX);
    if (yycount > 0)
        yy_limit += yycount;
    *yy_limit = 0;
    yybuffer->yy_saw_end = yycount <= 0;
    return yycount > 0;
}

/* At a terminal it reads one line, so that the line is answered before the next is typed. */
static int yy_read_file(char *yyinto, int yyroom)
{
    int yycount = 0, yybyte = 0;
    for (;;) {
        errno = 0;
        if (!yy_buffer->yy_by_line)
            yycount = (int)fread(yyinto, 1, (size_t)yyroom, yyin);
        else
            while (yycount < yyroom && yybyte != '\n' && (yybyte = getc(yyin)) != EOF)
                yyinto[yycount++] = (char)yybyte;
        if (yycount > 0 || !ferror(yyin))
            return yycount;
#ifdef EINTR
        if (errno == EINTR) {
            clearerr(yyin);
            continue;
        }
#endif
        yy_fail("the scanner cannot read its input");
        return 0;
    }
}

/* With the input used up, asks yywrap whether that is the end. Either way, yyin will be tried
 * afresh, since it may by then be another file. */
static int yy_input_is_over(void)
{
    if (yy_buffer->yy_refills) {
        yy_buffer->yy_saw_end = 0;
        yy_buffer->yy_by_line = -1;
        yy_starts_line = 1;
    }
    yy_has_switched = 0;
    if (yy_wrap())
        return 1;
    if (!yy_has_switched)
        yy_current_buffer()->yy_refills = 1;
    return 0;
}
