/* ---- The longest match, with all that yylex leaves out: refilling, NULs and backing up ---- */

static int yy_can_go_on(size_t yystate)
{
    size_t yyclass;
    for (yyclass = 0; yyclass < YY_CLASS_COUNT; yyclass++)
        if (YY_STEP(yystate, yyclass))
            return 1;
    return 0;
}

/* Takes a match of `yylength` bytes at the cursor, less any trailing context. */
static int yy_take_match(int yyrule, size_t yylength, struct yyguts_t *yyg)
{
@if reject
    yyg->yy_match_offset = (size_t)(yyg->yy_cursor - yyg->yy_lexeme);
    yyg->yy_match_length = yylength;
    yyg->yy_match_rule = yyrule;
@end
@contexts
    return yy_take_token(yyrule, yyg->yy_cursor, yyg->yy_cursor + yylength, yyg);
}

/* The action for the end of the input, or 0 if yywrap has found more. */
static int yy_reach_end(struct yyguts_t *yyg)
{
    yyg->yy_lexeme = yyg->yy_cursor;
@if array
    yyg->yy_text_kept = yyg->yy_lexeme_kept = 0;
@end
@if reject
    yyg->yy_match_length = 0;
@end
    yy_set_text(yyg->yy_cursor, yyg->yy_cursor, yyg);
    if (!yy_input_is_over(yyg))
        return 0;
@if debug
    if (yy_flex_debug)
        (fprintf)(stderr, "--EOF (start condition %d)\n", YY_START);
@end
    return (int)yy_end_actions[YY_START];
}
@if memo

/* Repeats a walk over `yylength` bytes at the cursor, to remember that it accepted `yyrule` after
 * `yymatched` of them, and nothing later. That saves every other walk from listing its states. */
static void yy_learn(size_t yystate, size_t yylength,
                     int yyrule, size_t yymatched, struct yyguts_t *yyg)
{
    size_t yystart = YY_POSITION(yyg->yy_cursor), yyread;
    size_t yyagain = yy_has_long_context[yyrule] ? 1 : yymatched; /* where later tokens may read */
    if (yylength <= yyagain + YY_STRIDE)
        return;
    for (yyread = 0; yyread < yylength; yyread++) {
        if (yyread >= yyagain && (yystart + yyread) % YY_STRIDE == 0) {
            struct yy_outcome *yynew = yy_remember(yystart + yyread, yystate, 0, yyg);
            yynew->yy_result = yyread < yymatched ? (size_t)yyrule : 0;
            yynew->yy_result_end = yystart + yymatched;
        }
        yystate = YY_STEP(yystate, YY_CLASS_OF(yyg->yy_cursor[yyread]));
    }
}
@end

/* Takes the next token, and returns the number of its action. */
static YY_COLD_PATH int yy_match_carefully(struct yyguts_t *yyg)
{
    size_t yystate, yylength = 0, yymatched = 1;
    int yyrule = YY_NUM_RULES;
    if (yyg->yy_cursor == yyg->yy_limit && !yy_refill_buffer(yyg))
        return yy_reach_end(yyg);
    for (yystate = YY_FIRST_STATE; yystate;) {
        unsigned char yybyte;
@if memo
        struct yy_outcome *yyknown =
            yy_recall(YY_POSITION(yyg->yy_cursor) + yylength, yystate, 0, yyg);
        if (yyknown && yyknown->yy_result) {
            yyrule = (int)yyknown->yy_result;
            yymatched = yyknown->yy_result_end - YY_POSITION(yyg->yy_cursor);
        }
        if (yyknown)
            break;
@end
        /* A token that cannot grow does not wait for more to be typed. */
        if (yyg->yy_cursor + yylength == yyg->yy_limit)
            if (!yy_can_go_on(yystate) || !yy_refill_buffer(yyg))
                break;
        yybyte = yyg->yy_cursor[yylength++];
        yystate = YY_STEP(yystate, YY_CLASS_OF(yybyte));
@if reject
        yyg->yy_trail = (size_t *)yy_reserve(
            yyg->yy_trail, yylength, &yyg->yy_trail_room, sizeof yystate, yyg);
        yyg->yy_trail[yylength] = yystate;
@end
        if (YY_RULE_OF(yystate)) {
            yyrule = (int)YY_RULE_OF(yystate);
            yymatched = yylength;
        }
    }
@if memo
    yy_learn(YY_FIRST_STATE, yylength, yyrule, yymatched, yyg);
@end
    return yy_take_match(yyrule, yymatched, yyg);
}
@if reject

/* For REJECT: takes a later rule that matches the same text, or else the longest shorter match.
 * The default rule comes last. */
static int yy_next_best_match(struct yyguts_t *yyg)
{
    size_t yylength = yyg->yy_match_length;
    int yyrejected = yyg->yy_match_rule;
    if (yylength == 0 || yyrejected == YY_NUM_RULES || !yyg->yy_buffer
        || yyg->yy_match_offset + yylength > (size_t)(yyg->yy_limit - yyg->yy_lexeme)) {
        yy_give_up("REJECT found no match to go back to", yyg);
        return 0;
    }
    yy_give_back(yyg->yy_lexeme + yyg->yy_match_offset, yyg);
    for (; yylength > 0; yylength--, yyrejected = 0) {
        size_t yyat = yy_rule_list_of[yyg->yy_trail[yylength] / YY_STATE_SCALE];
        for (; yy_rule_lists[yyat]; yyat++)
            if ((int)yy_rule_lists[yyat] > yyrejected)
                return yy_take_match((int)yy_rule_lists[yyat], yylength, yyg);
    }
    return yy_take_match(YY_NUM_RULES, 1, yyg);
}
@end
