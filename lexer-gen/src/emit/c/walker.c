/* ---- Matching ---- */

#define YY_END_OF_INPUT (YY_NUM_RULES + 1)
#if YY_HAS_ANCHORS
#define YY_FIRST_STATE yy_starts[2 * yy_condition + yy_starts_line]
#else
#define YY_FIRST_STATE yy_starts[yy_condition]
#endif
/* The class of a byte that is known not to be the sentinel. */
#define YY_CLASS(byte) ((byte) ? (size_t)yy_classes[byte] : (size_t)YY_CLASS_OF_NUL)

static int yy_can_go_on(size_t state)
{
    size_t column;
    for (column = 0; column < YY_CLASS_COUNT; column++)
        if (YY_STEP(state, column))
            return 1;
    return 0;
}

/* The longest match at yy_cursor, with all that the loop in yylex leaves out: backing up, NULs
 * and refilling. It moves yy_cursor past the match, and returns the rule. */
static int yy_match_carefully(void)
{
    size_t state = YY_FIRST_STATE, length = 0, matched = 1;
    int rule = YY_NUM_RULES;
    while (state) {
        unsigned char byte;
        /* A token that cannot grow does not wait for more to be typed. */
        if (yy_cursor + length == yy_limit && !(yy_can_go_on(state) && yy_refill()))
            break;
        byte = yy_cursor[length++];
        state = YY_STEP(state, YY_CLASS(byte));
        if (YY_ACCEPTS(state)) {
            rule = (int)YY_ACCEPTS(state);
            matched = length;
        }
    }
    if (yy_cursor == yy_limit && !yy_refill())
        return YY_END_OF_INPUT;
    yy_cursor += matched;
    return rule;
}

#if YY_HAS_VARIABLE_CONTEXT
/* Where r ends in a match of r/s: at the last place that r reaches from the left, and that s,
 * read backwards, reaches from the right. */
static unsigned char *yy_split(unsigned char *text, unsigned char *end, size_t head, size_t tail)
{
    size_t length = (size_t)(end - text), at;
    char *ends_head = (char *)yy_allocate(length + 1);
    for (at = 0; at < length; at++) {
        head = YY_STEP(head, YY_CLASS(text[at]));
        ends_head[at + 1] = YY_ACCEPTS(head) != 0;
    }
    for (at = length; at > 1 && !(ends_head[at] && YY_ACCEPTS(tail)); at--)
        tail = YY_STEP(tail, YY_CLASS(text[at - 1]));
    free(ends_head);
    return text + at;
}
#endif

/* ---- What actions call ---- */

#if YY_COUNTS_LINES
static int yy_count_lines(const unsigned char *from, const unsigned char *to)
{
    int lines = 0;
    for (; from < to; from++)
        lines += *from == '\n';
    return lines;
}
#endif

static void yy_less(int length)
{
    unsigned char *end = yy_lexeme + length;
    if (length < 0 || length > yy_limit - yy_lexeme)
        yy_fail("yyless was given a length outside the token");
    *yy_cursor = yy_held;
#if YY_COUNTS_LINES
    yylineno -= yy_count_lines(end, yy_cursor);
#endif
    yy_cursor = end;
    yy_held = *end;
    *end = 0;
    yyleng = length;
    yy_set_text();
}

/* The next byte, or 0 at the end of the input. */
static int yyinput(void)
{
    int byte;
    *yy_cursor = yy_held;
    while (yy_cursor == yy_limit && !yy_refill())
        if (yy_input_is_over())
            return 0;
    byte = *yy_cursor;
    *yy_cursor++ = 0; /* yytext keeps its end */
    yy_held = *yy_cursor;
    yy_starts_line = byte == '\n';
#if YY_COUNTS_LINES
    yylineno += byte == '\n';
#endif
    return byte;
}

static void yy_unput(int byte)
{
    *yy_cursor = yy_held;
    if (!yy_buffer || yy_cursor == yy_buffer->yy_bytes)
        yy_make_room(1);
    *--yy_cursor = yy_held = (unsigned char)byte;
    if (yy_cursor - yy_lexeme >= yyleng)
        *yy_cursor = 0; /* putting back what input() took leaves yytext whole */
#if YY_COUNTS_LINES
    yylineno -= byte == '\n';
#endif
}

static void yyunput(int byte, char *ignored)
{
    (void)ignored;
    yy_unput(byte);
}

static void yy_fatal_error(const char *message)
{
    fprintf(stderr, "%s\n", message);
    exit(2);
}

static void yy_push_state(int condition)
{
    yy_push(&yy_conditions);
    yy_condition = condition;
}

static void yy_pop_state(void)
{
    if (!yy_conditions)
        yy_fail("yy_pop_state found no start condition to go back to");
    yy_condition = yy_pop(&yy_conditions).yy_saved_condition;
}

static int yy_top_state(void)
{
    return yy_conditions ? yy_conditions->yy_saved_condition : yy_condition;
}
