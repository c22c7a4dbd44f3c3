/* ---- Longest match in linear time (Reps, 1998) ----
 *
 * With the rules a and a*b, each a of aaaa... sends the DFA to the end of the text and back. But a
 * walk that comes to a position in the same state as an earlier walk will end as that one did, so
 * it can stop there. Only a walk that went far past its token is remembered, and only at every
 * YY_STRIDE-th position. A position is an offset in the current buffer. */

#define YY_STRIDE 32
#define YY_POSITION(pointer) ((size_t)((pointer) - yyg->yy_buffer->yy_bytes))

/* What is known about a walk that is in `yy_in_state` at some position. */
struct yy_outcome {
    struct yy_outcome *yy_other; /* the next in the position's list */
    size_t yy_in_state;
    size_t yy_match_end; /* 0, or the end of the match of r/s that the walk was splitting */
    size_t yy_result;    /* the last rule accepted from here on, or 0; over s, the state */
    size_t yy_result_end;
};

struct yy_memo {
    struct yy_outcome **yy_lists; /* by position / YY_STRIDE */
    size_t yy_list_count, yy_list_room;
};

static struct yy_outcome *
yy_recall(size_t yyat, size_t yystate, size_t yymatch_end, struct yyguts_t *yyg)
{
    struct yy_memo *yymemo = yyg->yy_buffer->yy_outcomes;
    struct yy_outcome *yyknown;
    if (yyat % YY_STRIDE != 0 || !yymemo || yyat / YY_STRIDE >= yymemo->yy_list_count)
        return NULL;
    yyknown = yymemo->yy_lists[yyat / YY_STRIDE];
    while (yyknown && (yyknown->yy_in_state != yystate || yyknown->yy_match_end != yymatch_end))
        yyknown = yyknown->yy_other;
    return yyknown;
}

/* A new entry at a multiple of YY_STRIDE, whose result is 0 until the caller sets it. */
static struct yy_outcome *
yy_remember(size_t yyat, size_t yystate, size_t yymatch_end, struct yyguts_t *yyg)
{
    struct yy_memo *yymemo = yyg->yy_buffer->yy_outcomes;
    struct yy_outcome *yynew = (struct yy_outcome *)yy_get_memory(NULL, sizeof *yynew, yyg);
    size_t yyindex = yyat / YY_STRIDE;
    if (!yymemo) {
        yymemo = (struct yy_memo *)yy_get_memory(NULL, sizeof *yymemo, yyg);
        yymemo->yy_lists = NULL;
        yymemo->yy_list_count = yymemo->yy_list_room = 0;
        yyg->yy_buffer->yy_outcomes = yymemo;
    }
    yymemo->yy_lists = (struct yy_outcome **)yy_reserve(
        yymemo->yy_lists, yyindex, &yymemo->yy_list_room, sizeof yynew, yyg);
    while (yymemo->yy_list_count <= yyindex)
        yymemo->yy_lists[yymemo->yy_list_count++] = NULL;
    yynew->yy_other = yymemo->yy_lists[yyindex];
    yynew->yy_in_state = yystate;
    yynew->yy_match_end = yymatch_end;
    yynew->yy_result = yynew->yy_result_end = 0;
    yymemo->yy_lists[yyindex] = yynew;
    if (YY_POSITION(yyg->yy_horizon) < yyat)
        yyg->yy_horizon = yyg->yy_buffer->yy_bytes + yyat;
    return yynew;
}

/* Drops what is known at the positions from `yyfrom` up to `yyto`, where the text may change. */
static void yy_forget(struct yy_memo *yymemo, size_t yyfrom, size_t yyto, struct yyguts_t *yyg)
{
    size_t yyindex = (yyfrom + YY_STRIDE - 1) / YY_STRIDE;
    for (; yymemo && yyindex < yymemo->yy_list_count && yyindex * YY_STRIDE < yyto; yyindex++)
        while (yymemo->yy_lists[yyindex]) {
            struct yy_outcome *yyknown = yymemo->yy_lists[yyindex];
            yymemo->yy_lists[yyindex] = yyknown->yy_other;
            yyfree(yyknown, yyg);
        }
}

static void yy_delete_memo(YY_BUFFER_STATE yybuf, struct yyguts_t *yyg)
{
    struct yy_memo *yymemo = yybuf->yy_outcomes;
    if (!yymemo)
        return;
    yy_forget(yymemo, 0, yymemo->yy_list_count * YY_STRIDE, yyg);
    yyfree(yymemo->yy_lists, yyg);
    yyfree(yymemo, yyg);
    yybuf->yy_outcomes = NULL;
}
