        /* Most tokens end where the DFA stops, so this loop keeps no record of accepting states. */
        yy_dfa_state = YY_FIRST_STATE;
        yy_dfa_target = YY_STEP(yy_dfa_state, yy_byte_classes[*yy_forward]);
        if (!yy_dfa_target)
            goto yy_careful;
        do {
            yy_dfa_state = yy_dfa_target;
            /* While the state stays the same, no lookup has to wait for the one before. */
            do {
                yy_forward++;
                yy_dfa_target = YY_STEP(yy_dfa_state, yy_byte_classes[*yy_forward]);
            } while (yy_dfa_target == yy_dfa_state);
        } while (yy_dfa_target);
        yy_act = (int)YY_RULE_OF(yy_dfa_state);
        if (!yy_act || !*yy_forward)
            goto yy_careful;
@quick_contexts
        yy_take_token(yy_act, yy_lexeme_begin, yy_forward, yyg);
        goto yy_dispatch;
