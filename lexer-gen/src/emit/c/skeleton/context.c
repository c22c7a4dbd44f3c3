/* ---- Where r ends in a match of r/s, when both vary in length ----
 *
 * Each part has an automaton, and that of s reads backwards. Many matches can share one long s, so
 * both walks use the memo. There the walk over s goes by the complement of its first state. */

/* Whether s matches from position `yyat` to `yyend`. */
static int yy_is_tail(size_t yyat, size_t yyend, size_t yytail, struct yyguts_t *yyg)
{
    struct yy_outcome *yyknown = NULL;
    size_t yyfrom = (yyat + YY_STRIDE - 1) / YY_STRIDE * YY_STRIDE, yystate;
    while (yyfrom < yyend && !(yyknown = yy_recall(yyfrom, ~yytail, yyend, yyg)))
        yyfrom += YY_STRIDE;
    yystate = yyknown ? yyknown->yy_result : yytail;
    for (yyfrom = yyknown ? yyfrom : yyend; yyfrom > yyat;) {
        unsigned char yybyte = yyg->yy_buffer->yy_bytes[--yyfrom];
        yystate = YY_STEP(yystate, YY_CLASS_OF(yybyte));
        if (yyfrom % YY_STRIDE == 0 && yyend - yyfrom > YY_STRIDE)
            yy_remember(yyfrom, ~yytail, yyend, yyg)->yy_result = yystate;
    }
    return YY_RULE_OF(yystate) != 0;
}

/* The length of the longest r that leaves an s, in the `yylength` bytes at the cursor. */
static size_t yy_head_length(size_t yylength, size_t yyhead, size_t yytail, struct yyguts_t *yyg)
{
    size_t yystart = YY_POSITION(yyg->yy_cursor), yyend = yystart + yylength;
    size_t yyat = yystart, yybest = 0;
    while (yyhead && yyat < yyend && !yy_recall(yyat, yyhead, yyend, yyg)) {
        unsigned char yybyte = yyg->yy_buffer->yy_bytes[yyat];
        /* Later tokens start past the best end, and from there this walk finds nothing. */
        if (yyat % YY_STRIDE == 0 && yyat - yystart > YY_STRIDE)
            yy_remember(yyat, yyhead, yyend, yyg);
        yyhead = YY_STEP(yyhead, YY_CLASS_OF(yybyte));
        yyat++;
        if (YY_RULE_OF(yyhead) && yy_is_tail(yyat, yyend, yytail, yyg))
            yybest = yyat - yystart;
    }
    return yybest;
}
