/* ---- Matching ---- */

#define YY_END_OF_INPUT (YY_NUM_RULES + 1)
#if YY_HAS_ANCHORS
#define YY_FIRST_STATE yy_starts[2 * yy_condition + yy_starts_line]
#else
#define YY_FIRST_STATE yy_starts[yy_condition]
#endif
/* The class of a byte that is known not to be the sentinel. */
#define YY_CLASS(byte) ((byte) ? (size_t)yy_classes[byte] : (size_t)YY_CLASS_OF_NUL)

static int yy_can_go_on(size_t yystate)
{
    size_t yycolumn;
    for (yycolumn = 0; yycolumn < YY_CLASS_COUNT; yycolumn++)
        if (YY_STEP(yystate, yycolumn))
            return 1;
    return 0;
}

/* The longest match at yy_cursor, with all that the loop in yylex leaves out: backing up, NULs
 * and refilling. It moves yy_cursor past the match, and returns the rule. */
static int yy_match_carefully(void)
{
    size_t yystate = YY_FIRST_STATE, yylength = 0, yymatched = 1;
    int yyrule = YY_NUM_RULES;
    while (yystate) {
        unsigned char yybyte;
        /* A token that cannot grow does not wait for more to be typed. */
        if (yy_cursor + yylength == yy_limit && !(yy_can_go_on(yystate) && yy_refill()))
            break;
        yybyte = yy_cursor[yylength++];
        yystate = YY_STEP(yystate, YY_CLASS(yybyte));
        if (YY_ACCEPTS(yystate)) {
            yyrule = (int)YY_ACCEPTS(yystate);
            yymatched = yylength;
        }
    }
    if (yy_cursor == yy_limit && !yy_refill())
        return YY_END_OF_INPUT;
    yy_cursor += yymatched;
    return yyrule;
}

#if YY_HAS_VARIABLE_CONTEXT
/* Where r ends in a match of r/s: at the last place that r reaches from the left, and that s,
 * read backwards, reaches from the right. */
static unsigned char *yy_split(unsigned char *yyfirst, unsigned char *yyend,
                               size_t yyhead, size_t yytail)
{
    size_t yylength = (size_t)(yyend - yyfirst), yyat;
    char *yyendshead = (char *)yy_allocate(yylength + 1);
    for (yyat = 0; yyat < yylength; yyat++) {
        yyhead = YY_STEP(yyhead, YY_CLASS(yyfirst[yyat]));
        yyendshead[yyat + 1] = YY_ACCEPTS(yyhead) != 0;
    }
    for (yyat = yylength; yyat > 1 && !(yyendshead[yyat] && YY_ACCEPTS(yytail)); yyat--)
        yytail = YY_STEP(yytail, YY_CLASS(yyfirst[yyat - 1]));
    free(yyendshead);
    return yyfirst + yyat;
}
#endif

/* ---- What actions call ---- */

#if YY_COUNTS_LINES
static int yy_count_lines(const unsigned char *yyfrom, const unsigned char *yyto)
{
    int yylines = 0;
    for (; yyfrom < yyto; yyfrom++)
        yylines += *yyfrom == '\n';
    return yylines;
}
#endif

static void yy_less(int yylength)
{
    unsigned char *yyend = yy_lexeme + yylength;
    if (yylength < 0 || yylength > yy_limit - yy_lexeme)
        yy_fail("yyless was given a length outside the token");
    *yy_cursor = yy_held;
#if YY_COUNTS_LINES
    yylineno -= yy_count_lines(yyend, yy_cursor);
#endif
    yy_cursor = yyend;
    yy_held = *yyend;
    *yyend = 0;
    yyleng = yylength;
    yy_set_text();
}

/* The next byte, or 0 at the end of the input. */
static int yyinput(void)
{
    int yybyte;
    *yy_cursor = yy_held;
    while (yy_cursor == yy_limit && !yy_refill())
        if (yy_input_is_over())
            return 0;
    yybyte = *yy_cursor;
    *yy_cursor++ = 0; /* yytext keeps its end */
    yy_held = *yy_cursor;
    yy_starts_line = yybyte == '\n';
#if YY_COUNTS_LINES
    yylineno += yybyte == '\n';
#endif
    return yybyte;
}

static void yy_unput(int yybyte)
{
    *yy_cursor = yy_held;
    if (!yy_buffer || yy_cursor == yy_buffer->yy_bytes)
        yy_make_room(1);
    *--yy_cursor = yy_held = (unsigned char)yybyte;
    if (yy_cursor - yy_lexeme >= yyleng)
        *yy_cursor = 0; /* putting back what input() took leaves yytext whole */
#if YY_COUNTS_LINES
    yylineno -= yybyte == '\n';
#endif
}

static void yyunput(int yybyte, char *yyignored)
{
    (void)yyignored;
    yy_unput(yybyte);
}

static void yy_fatal_error(const char *yymessage)
{
    fprintf(stderr, "%s\n", yymessage);
    exit(2);
}

static void yy_push_state(int yycondition)
{
    yy_push(&yy_conditions);
    yy_condition = yycondition;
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
