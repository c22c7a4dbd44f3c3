/* ---- The start and the end of a scanner ---- */
@if reentrant

/* `yyasker` is the scanner that yyalloc is shown, since the real one does not exist yet. */
static int yy_make_scanner(yyscan_t *yyresult, yyscan_t yyasker)
{
    struct yyguts_t *yyg;
    if (!yyresult) {
        errno = EINVAL;
        return 1;
    }
    *yyresult = yyg = (struct yyguts_t *)yyalloc(sizeof *yyg, yyasker);
    if (!yyg) {
        errno = ENOMEM;
        return 1;
    }
    memset(yyg, 0, sizeof *yyg);
@if stdinit
    yyin = stdin;
    yyout = stdout;
@end
    return 0;
}

int yylex_init(yyscan_t *yyresult) { return yy_make_scanner(yyresult, NULL); }

int yylex_init_extra(YY_EXTRA_TYPE yyvalue, yyscan_t *yyresult)
{
    struct yyguts_t yyasker;
    memset(&yyasker, 0, sizeof yyasker);
    yyasker.yyextra_r = yyvalue;
    if (yy_make_scanner(yyresult, &yyasker) != 0)
        return 1;
    ((struct yyguts_t *)*yyresult)->yyextra_r = yyvalue;
    return 0;
}
@else
@if stdinit

/* stdin and stdout are not constants, so standard C cannot do this before the first yylex. */
#ifdef __GNUC__
__attribute__((__constructor__))
#endif
static void yy_use_standard_streams(void)
{
    yyin = stdin;
    yyout = stdout;
}
@end
@end

static YY_COLD_PATH void yy_start_scanning(struct yyguts_t *yyg)
{
    if (!yyin)
        yyin = stdin;
    if (!yyout)
        yyout = stdout;
    yy_ensure_buffer(yyg);

    /* A specification need not use these, and should get no warning if it doesn't. */
    (void)yy_shorten_token, (void)yy_take_byte, (void)yy_put_back;
    (void)yy_read_from_yyin, (void)yy_fatal_error;
@optional_statics
#ifdef YY_HAS_INPUT
    (void)input;
#endif
}

int yylex_destroy(yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *)yyscanner;
    while (yyg->yy_buffer || yyg->yy_buffer_count > 0)
        yypop_buffer_state(yyg);
    if (yyg->yy_buffers)
        yyfree(yyg->yy_buffers, yyg);
    if (yyg->yy_conditions)
        yyfree(yyg->yy_conditions, yyg);
@if reject
    if (yyg->yy_trail)
        yyfree(yyg->yy_trail, yyg);
@end
@if reentrant
    yyfree(yyg, yyg);
@else
    memset(&yy_guts, 0, sizeof yy_guts);
    yy_enter_buffer(NULL);
@if stdinit
    yy_use_standard_streams();
@else
    yyin = yyout = NULL;
@end
@if yylineno
    yylineno = 1;
@end
@end
    return 0;
}
