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

static void *yy_allocate(size_t size)
{
    void *memory = malloc(size);
    if (!memory)
        yy_fail("the scanner is out of memory");
    return memory;
}

static void yy_push(struct yy_stack **stack)
{
    struct yy_stack *top = (struct yy_stack *)yy_allocate(sizeof *top);
    top->yy_below = *stack;
    top->yy_saved_buffer = yy_buffer;
    top->yy_saved_condition = yy_condition;
    *stack = top;
}

static struct yy_stack yy_pop(struct yy_stack **stack)
{
    struct yy_stack top = **stack;
    free(*stack);
    *stack = top.yy_below;
    return top;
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

static void yy_enter_buffer(YY_BUFFER_STATE buffer)
{
    yy_buffer = buffer;
    yy_lexeme = yy_cursor = buffer ? buffer->yy_saved_cursor : yy_no_input;
    yy_limit = buffer ? buffer->yy_saved_limit : yy_no_input;
    yy_starts_line = !buffer || buffer->yy_saved_starts_line;
    yy_held = *yy_cursor;
}

void yy_switch_to_buffer(YY_BUFFER_STATE buffer)
{
    if (buffer == yy_buffer)
        return;
    yy_leave_buffer();
    yy_enter_buffer(buffer);
    if (buffer && buffer->yy_refills)
        yyin = buffer->yy_input_file;
    yy_has_switched = 1;
}

/* A buffer that holds the first `length` of `bytes`. */
static YY_BUFFER_STATE yy_buffer_over(void *bytes, size_t length)
{
    YY_BUFFER_STATE buffer = (YY_BUFFER_STATE)yy_allocate(sizeof *buffer);
    buffer->yy_input_file = NULL;
    buffer->yy_bytes = buffer->yy_saved_cursor = (unsigned char *)bytes;
    buffer->yy_saved_limit = buffer->yy_bytes + length;
    *buffer->yy_saved_limit = 0;
    buffer->yy_half = 0;
    buffer->yy_refills = buffer->yy_saw_end = 0;
    buffer->yy_owns_bytes = buffer->yy_saved_starts_line = 1;
    buffer->yy_by_line = -1;
    return buffer;
}

void yy_flush_buffer(YY_BUFFER_STATE buffer)
{
    if (!buffer)
        return;
    buffer->yy_saved_cursor = buffer->yy_saved_limit = buffer->yy_bytes + buffer->yy_half;
    *buffer->yy_saved_limit = 0;
    buffer->yy_saved_starts_line = 1;
    buffer->yy_saw_end = 0;
    if (buffer == yy_buffer)
        yy_enter_buffer(buffer);
}

YY_BUFFER_STATE yy_create_buffer(FILE *file, int size)
{
    size_t half = size > 0 ? (size_t)size : 1;
    YY_BUFFER_STATE buffer = yy_buffer_over(yy_allocate(2 * half + 1), 0);
    buffer->yy_input_file = file;
    buffer->yy_half = half;
    buffer->yy_refills = 1;
    yy_flush_buffer(buffer);
    return buffer;
}

YY_BUFFER_STATE yy_scan_bytes(const char *bytes, int length)
{
    size_t size = length > 0 ? (size_t)length : 0;
    YY_BUFFER_STATE buffer = yy_buffer_over(yy_allocate(size + 1), size);
    if (size > 0)
        memcpy(buffer->yy_bytes, bytes, size);
    yy_switch_to_buffer(buffer);
    return buffer;
}

YY_BUFFER_STATE yy_scan_string(const char *string)
{
    return yy_scan_bytes(string, (int)strlen(string));
}

/* Scans in place. The last two of the `size` bytes must be NULs. */
YY_BUFFER_STATE yy_scan_buffer(char *bytes, yy_size_t size)
{
    if (size < 2 || bytes[size - 2] != 0 || bytes[size - 1] != 0)
        return NULL;
    yy_switch_to_buffer(yy_buffer_over(bytes, size - 2));
    yy_buffer->yy_owns_bytes = 0;
    return yy_buffer;
}

void yy_delete_buffer(YY_BUFFER_STATE buffer)
{
    if (!buffer)
        return;
    if (buffer == yy_buffer) {
        yy_leave_buffer();
        yy_enter_buffer(NULL);
    }
    if (buffer->yy_owns_bytes)
        free(buffer->yy_bytes);
    free(buffer);
}

void yypush_buffer_state(YY_BUFFER_STATE buffer)
{
    if (!buffer)
        return;
    if (yy_buffer && yy_buffer != buffer)
        yy_push(&yy_buffers);
    yy_switch_to_buffer(buffer);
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

void yyrestart(FILE *file)
{
    yyin = file;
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

/* Moves what is still needed to the end of the first half. With `spare`, as much again and a
 * byte more will fit before it. */
static void yy_make_room(int spare)
{
    YY_BUFFER_STATE buffer = yy_current_buffer();
    unsigned char *from = yy_lexeme < yy_cursor ? yy_lexeme : yy_cursor;
    unsigned char *bytes = buffer->yy_bytes, *to;
    size_t kept = (size_t)(yy_limit - from), needed = spare ? 2 * kept + 1 : kept;
    size_t half = buffer->yy_half ? buffer->yy_half : (size_t)yy_buffer_size();
    if (needed > INT_MAX / 2)
        yy_fail("a token is too long for the scanner");
    while (half < needed)
        half *= 2;
    if (half != buffer->yy_half)
        bytes = (unsigned char *)yy_allocate(2 * half + 1);
    to = bytes + half - kept;
    memmove(to, from, kept + 1);
    yy_lexeme = to + (yy_lexeme - from);
    yy_cursor = to + (yy_cursor - from);
    yy_limit = to + kept;
#if !YY_TEXT_IS_ARRAY
    yytext = (char *)yy_lexeme;
#endif
    if (bytes != buffer->yy_bytes) {
        if (buffer->yy_owns_bytes)
            free(buffer->yy_bytes);
        buffer->yy_bytes = bytes;
        buffer->yy_half = half;
        buffer->yy_owns_bytes = 1;
    }
}

/* Adds input at yy_limit, and says whether there was any. */
static int yy_refill(void)
{
    YY_BUFFER_STATE buffer = yy_current_buffer();
    size_t room;
    int count;
    if (!buffer->yy_refills || buffer->yy_saw_end)
        return 0;
    if (yy_limit >= buffer->yy_bytes + 2 * buffer->yy_half)
        yy_make_room(0);
    if (buffer->yy_by_line < 0)
        buffer->yy_by_line = yy_is_terminal();
    buffer->yy_input_file = yyin;
    room = (size_t)(buffer->yy_bytes + 2 * buffer->yy_half - yy_limit);
    count = yy_read((char *)yy_limit, room < INT_MAX ? (int)room : INT_MAX);
    if (count > 0)
        yy_limit += count;
    *yy_limit = 0;
    buffer->yy_saw_end = count <= 0;
    return count > 0;
}

/* At a terminal it reads one line, so that the line is answered before the next is typed. */
static int yy_read_file(char *into, int room)
{
    int count = 0, byte = 0;
    for (;;) {
        errno = 0;
        if (!yy_buffer->yy_by_line)
            count = (int)fread(into, 1, (size_t)room, yyin);
        else
            while (count < room && byte != '\n' && (byte = getc(yyin)) != EOF)
                into[count++] = (char)byte;
        if (count > 0 || !ferror(yyin))
            return count;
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
