/* ---- Buffers: making them, and changing the current one ---- */

static void yy_leave_buffer(struct yyguts_t *yyg)
{
    if (!yyg->yy_buffer)
        return;
    *yyg->yy_cursor = (unsigned char)yyg->yy_held;
    yyg->yy_buffer->yy_saved_cursor = yyg->yy_cursor;
    yyg->yy_buffer->yy_saved_limit = yyg->yy_limit;
    yyg->yy_buffer->yy_saved_horizon = yyg->yy_horizon;
}

static void yy_enter_buffer(YY_BUFFER_STATE yybuf, struct yyguts_t *yyg)
{
    yyg->yy_buffer = yybuf;
    yyg->yy_lexeme = yyg->yy_cursor = yybuf ? yybuf->yy_saved_cursor : yyg->yy_no_input;
    yyg->yy_limit = yybuf ? yybuf->yy_saved_limit : yyg->yy_no_input;
    yyg->yy_horizon = yybuf ? yybuf->yy_saved_horizon : yyg->yy_no_input;
    yyg->yy_held = *yyg->yy_cursor;
}

/* Goes on where the current buffer was left. Programs that assign to YY_CURRENT_BUFFER_LVALUE
 * call this too. */
static void yy_load_buffer_state(yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *)yyscanner;
    yy_enter_buffer(yyg->yy_buffer, yyg);
    if (!yyg->yy_buffer)
        return;
    if (yyin || yyg->yy_buffer->yy_refills)
        yyg->yy_file_before_string = yyg->yy_buffer->yy_refills ? NULL : yyin;
    yyin = yyg->yy_buffer->yy_input_file;
}

void yy_switch_to_buffer(YY_BUFFER_STATE yybuf, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *)yyscanner;
    if (yybuf == yyg->yy_buffer)
        return;
    yy_leave_buffer(yyg);
    yyg->yy_buffer = yybuf;
    yy_load_buffer_state(yyg);
    yyg->yy_has_switched = 1;
}

/* A buffer that holds the first `yylength` of `yybytes`. */
static YY_BUFFER_STATE yy_buffer_over(void *yybytes, size_t yylength, struct yyguts_t *yyg)
{
    YY_BUFFER_STATE yybuf = (YY_BUFFER_STATE)yy_get_memory(NULL, sizeof *yybuf, yyg);
    memset(yybuf, 0, sizeof *yybuf);
    yybuf->yy_bytes = (unsigned char *)yybytes;
    yybuf->yy_saved_cursor = yybuf->yy_saved_horizon = yybuf->yy_bytes;
    yybuf->yy_saved_limit = yybuf->yy_bytes + yylength;
    *yybuf->yy_saved_limit = 0;
    yybuf->yy_owns_bytes = yybuf->yy_at_bol = yybuf->yy_bs_lineno = 1;
    yybuf->yy_is_interactive = -1;
    return yybuf;
}

void yy_flush_buffer(YY_BUFFER_STATE yybuf, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *)yyscanner;
    if (!yybuf)
        return;
@if memo
    yy_delete_memo(yybuf, yyg);
@end
    yybuf->yy_saved_horizon = yybuf->yy_bytes;
    yybuf->yy_saved_cursor = yybuf->yy_saved_limit = yybuf->yy_bytes + yybuf->yy_half;
    *yybuf->yy_saved_limit = 0;
    yybuf->yy_at_bol = 1;
    yybuf->yy_saw_end = 0;
    if (yybuf == yyg->yy_buffer)
        yy_enter_buffer(yybuf, yyg);
}

static void yy_init_buffer(YY_BUFFER_STATE yybuf, FILE *yyfile, yyscan_t yyscanner)
{
    yy_flush_buffer(yybuf, yyscanner);
    yybuf->yy_input_file = yyfile;
    yybuf->yy_refills = 1;
    yybuf->yy_is_interactive = -1;
}

YY_BUFFER_STATE yy_create_buffer(FILE *yyfile, int yysize, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *)yyscanner;
    size_t yyhalf = yysize > 0 ? (size_t)yysize : 1;
    YY_BUFFER_STATE yybuf = yy_buffer_over(yy_get_memory(NULL, 2 * yyhalf + 1, yyg), 0, yyg);
    yybuf->yy_half = yyhalf;
    yy_init_buffer(yybuf, yyfile, yyg);
    return yybuf;
}
@if yy_scan_bytes

YY_BUFFER_STATE yy_scan_bytes(const char *yybytes, int yylength, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *)yyscanner;
    size_t yysize = yylength > 0 ? (size_t)yylength : 0;
    YY_BUFFER_STATE yybuf = yy_buffer_over(yy_get_memory(NULL, yysize + 1, yyg), yysize, yyg);
    if (yysize > 0)
        memcpy(yybuf->yy_bytes, yybytes, yysize);
    yy_switch_to_buffer(yybuf, yyg);
    return yybuf;
}
@end
@if yy_scan_string

YY_BUFFER_STATE yy_scan_string(const char *yystring, yyscan_t yyscanner)
{
    return yy_scan_bytes(yystring, (int)strlen(yystring), yyscanner);
}
@end
@if yy_scan_buffer

/* Scans in place. The last two of the `yysize` bytes must be NULs. */
YY_BUFFER_STATE yy_scan_buffer(char *yybytes, yy_size_t yysize, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *)yyscanner;
    if (yysize < 2 || yybytes[yysize - 2] != 0 || yybytes[yysize - 1] != 0)
        return NULL;
    yy_switch_to_buffer(yy_buffer_over(yybytes, yysize - 2, yyg), yyg);
    yyg->yy_buffer->yy_owns_bytes = 0;
    return yyg->yy_buffer;
}
@end

void yy_delete_buffer(YY_BUFFER_STATE yybuf, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *)yyscanner;
    size_t yydepth = yyg->yy_buffer_count;
    if (!yybuf)
        return;
    if (yybuf == yyg->yy_buffer) {
        yy_leave_buffer(yyg);
        yy_enter_buffer(NULL, yyg);
    }
    /* A buffer that is still on the stack leaves a hole there. */
    while (yybuf->yy_times_stacked > 0 && yydepth > 0)
        if (yyg->yy_buffers[--yydepth] == yybuf) {
            yyg->yy_buffers[yydepth] = NULL;
            yybuf->yy_times_stacked--;
        }
@if memo
    yy_delete_memo(yybuf, yyg);
@end
    if (yybuf->yy_owns_bytes)
        yyfree(yybuf->yy_bytes, yyg);
    yyfree(yybuf, yyg);
}

/* `yybuf` may be the current one, which then stays on the stack when another replaces it. */
void yypush_buffer_state(YY_BUFFER_STATE yybuf, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *)yyscanner;
    if (!yybuf)
        return;
    if (yyg->yy_buffer) {
        yyg->yy_buffers = (YY_BUFFER_STATE *)yy_reserve(
            yyg->yy_buffers, yyg->yy_buffer_count, &yyg->yy_buffer_room, sizeof yybuf, yyg);
        yyg->yy_buffers[yyg->yy_buffer_count++] = yyg->yy_buffer;
        yyg->yy_buffer->yy_times_stacked++;
    }
    yy_switch_to_buffer(yybuf, yyg);
}

void yypop_buffer_state(yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *)yyscanner;
    yy_delete_buffer(yyg->yy_buffer, yyg);
    while (!yyg->yy_buffer && yyg->yy_buffer_count > 0)
        yy_switch_to_buffer(yyg->yy_buffers[--yyg->yy_buffer_count], yyg);
    if (yyg->yy_buffer)
        yyg->yy_buffer->yy_times_stacked--;
}

static void yy_ensure_file(struct yyguts_t *yyg)
{
    if (!yyin)
        yyin = yyg->yy_file_before_string ? yyg->yy_file_before_string : stdin;
}

static YY_BUFFER_STATE yy_ensure_buffer(struct yyguts_t *yyg)
{
    if (!yyg->yy_buffer) {
        yy_ensure_file(yyg);
        yy_enter_buffer(yy_create_buffer(yyin, YY_BUF_SIZE, yyg), yyg);
    }
    return yyg->yy_buffer;
}

void yyrestart(FILE *yyfile, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *)yyscanner;
    yy_init_buffer(yy_ensure_buffer(yyg), yyfile, yyg);
    yyin = yyfile;
    yyg->yy_file_before_string = NULL;
}
