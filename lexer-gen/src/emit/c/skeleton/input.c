/* ---- Input ----
 *
 * A buffer is a pair of halves. Input is read into the second, and as that runs out, the
 * unfinished lexeme moves to the end of the first, so that it stays in one piece:
 *
 *     yy_bytes      yy_lexeme   yy_cursor        yy_limit
 *     |  first half     |      |    |  second half  |\0|
 *
 * A NUL follows the input as a sentinel. It stops the DFA, which therefore never tests for the
 * end. Both halves grow when a lexeme outgrows one. */

#if defined YY_HAS_UNISTD && !defined __cplusplus && !defined fileno
int fileno(FILE *);
#endif

static int yy_wants_lines(struct yyguts_t *yyg)
{
    (void)yyg;
@if always_interactive
    return 1;
@end
@if never_interactive
    return 0;
@end
@if asks_isatty
#ifdef YY_HAS_UNISTD
    return isatty(fileno(yyin)) > 0;
#else
    return 1; /* standard C cannot tell a terminal from a file */
#endif
@end
}

/* At a terminal it reads one line, so that the line is answered before the next is typed. */
static int yy_read_from_yyin(char *yyinto, int yyroom, struct yyguts_t *yyg)
{
    int yycount = 0, yybyte = 0;
@if read
#ifdef YY_HAS_UNISTD
    while (fileno(yyin) >= 0) {
        if ((yycount = (int)read(fileno(yyin), yyinto, (size_t)yyroom)) >= 0)
            return yycount;
        if (errno != EINTR) {
            yy_give_up("the scanner cannot read its input", yyg);
            return 0;
        }
    }
#endif
@end
    for (;;) {
        errno = 0;
        if (!yyg->yy_buffer->yy_is_interactive)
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
        yy_give_up("the scanner cannot read its input", yyg);
        return 0;
    }
}

/* The long names keep clear of any that the specification's YY_INPUT may use. */
static int yy_call_yy_input(char *yy_read_into, int yy_read_room, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *)yyscanner;
    int yy_read_count = 0;
    (void)yyg;
    (void)yy_read_into, (void)yy_read_room;
    YY_INPUT(yy_read_into, yy_read_count, yy_read_room);
    return yy_read_count;
}

/* Moves what is still needed to the end of the first half. With `yyspare`, as much again and a
 * byte more will fit before it. */
static void yy_make_room(int yyspare, struct yyguts_t *yyg)
{
    YY_BUFFER_STATE yybuf = yyg->yy_buffer;
    unsigned char *yyfrom = yyg->yy_lexeme < yyg->yy_cursor ? yyg->yy_lexeme : yyg->yy_cursor;
    unsigned char *yybytes = yybuf->yy_bytes, *yyto;
    size_t yykept = (size_t)(yyg->yy_limit - yyfrom), yyneeded = yyspare ? 2 * yykept + 1 : yykept;
    size_t yyhalf = yybuf->yy_half ? yybuf->yy_half : (size_t)(YY_BUF_SIZE);
    if (yyneeded > INT_MAX / 2)
        yy_give_up("a token is too long for the scanner", yyg);
    while (yyhalf < yyneeded)
        yyhalf *= 2;
    if (yyhalf != yybuf->yy_half)
        yybytes = (unsigned char *)yy_get_memory(NULL, 2 * yyhalf + 1, yyg);
    yyto = yybytes + yyhalf - yykept;
    memmove(yyto, yyfrom, yykept + 1);
    yyg->yy_lexeme = yyto + (yyg->yy_lexeme - yyfrom);
    yyg->yy_cursor = yyto + (yyg->yy_cursor - yyfrom);
    yyg->yy_limit = yyto + yykept;
    yyg->yy_horizon = yybytes;
@if memo
    yy_delete_memo(yybuf, yyg);
@end
@if !array
    yytext = (char *)yyg->yy_lexeme;
@end
    if (yybytes != yybuf->yy_bytes) {
        if (yybuf->yy_owns_bytes)
            yyfree(yybuf->yy_bytes, yyg);
        yybuf->yy_bytes = yybytes;
        yybuf->yy_half = yyhalf;
        yybuf->yy_owns_bytes = 1;
    }
}

/* Adds input at yy_limit, and says whether there was any. */
static int yy_refill_buffer(struct yyguts_t *yyg)
{
    YY_BUFFER_STATE yybuf = yy_ensure_buffer(yyg);
    size_t yyroom;
    int yycount;
    if (!yybuf->yy_refills || yybuf->yy_saw_end)
        return 0;
    /* A YY_INPUT that reads whole lines needs room for one, so half of a half is kept free. */
    if (2 * (size_t)(yyg->yy_limit - yybuf->yy_bytes) >= 3 * yybuf->yy_half)
        yy_make_room(0, yyg);
    yy_ensure_file(yyg);
    yybuf->yy_input_file = yyin;
    if (yybuf->yy_is_interactive < 0)
        yybuf->yy_is_interactive = yy_wants_lines(yyg);
    yyroom = (size_t)(yybuf->yy_bytes + 2 * yybuf->yy_half - yyg->yy_limit);
    if (yyroom > (size_t)(YY_READ_BUF_SIZE))
        yyroom = (size_t)(YY_READ_BUF_SIZE);
    yycount = yy_call_yy_input((char *)yyg->yy_limit, (int)yyroom, yyg);
    if (yycount > 0)
        yyg->yy_limit += yycount;
    *yyg->yy_limit = 0;
    yybuf->yy_saw_end = yycount <= 0;
    return yycount > 0;
}

/* With the input used up, asks yywrap whether that is the end. Either way, yyin will be tried
 * afresh, since it may by then be another file. */
static int yy_input_is_over(struct yyguts_t *yyg)
{
    if (yyg->yy_buffer->yy_refills) {
        yyg->yy_buffer->yy_saw_end = 0;
        yyg->yy_buffer->yy_is_interactive = -1;
        yyg->yy_buffer->yy_at_bol = 1;
    }
@if wrap
    yyg->yy_has_switched = 0;
    if (yywrap(yyg))
        return 1;
    if (!yyg->yy_has_switched)
        yy_ensure_buffer(yyg)->yy_refills = 1;
    return 0;
@else
    return 1;
@end
}
