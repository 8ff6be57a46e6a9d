/* Finding one token with the table. It is always right, whatever the buffer holds. */

/* The length of the lexeme in a match that starts at yy_c_buf_p. */
static size_t yy_lexeme_length(unsigned yy_rule, size_t yy_length, struct yyguts_t *yyg)
{
    (void) yyg;
    switch (yy_rule) {
INSERT(trailing)
    default: return yy_length;
    }
}

/* Makes the first `yy_lexeme` bytes of a match of `yy_length` the token. */
static int yy_take_match(unsigned yy_rule, size_t yy_length, size_t yy_lexeme, struct yyguts_t *yyg)
{
    char *yy_from = yyg->yy_c_buf_p;
    if (yy_lexeme + YY_MORE_ADJ > (unsigned) -1 / 2)
        yy_fail("token too large for yyleng", yyg);
#if OPTION(debug)
    if (yy_flex_debug) {
        if (yy_rule >= YY_NUM_RULES)
            fputs("--accepting default rule (\"", stderr);
        else
            fprintf(stderr, "--accepting rule at line %lu (\"",
                    (unsigned long) yy_rule_lines[yy_rule]);
        if (fwrite(yyg->yy_text_start, 1, yy_length + YY_MORE_ADJ, stderr))
            fputs("\")\n", stderr);
    }
#else
    (void) yy_length;
#endif
#if OPTION(yylineno)
    if (yy_rule != YY_NUM_RULES) /* As in flex, the default rule counts no line. */
        yy_count_lines(yy_from, yy_from + yy_lexeme, yyg);
#endif
    if (YY_CURRENT_BUFFER->yy_memo)
        yy_advance_memos(yy_offset_of(yy_from + yy_lexeme, yyg), yyg);
    yy_take_text(yy_from, yy_from + yy_lexeme, yyg);
    return (int) yy_rule;
}

#if OPTION(reject)
/* Takes the next best match: of a later rule, or else a shorter one. The default rule's is last. */
static int yy_take_next_choice(struct yyguts_t *yyg)
{
    YY_BUFFER_STATE yy_b = yy_need_buffer(yyg);
    unsigned yy_rule;
    size_t yy_length;

    *yyg->yy_c_buf_p = yyg->yy_hold_char;
    yyg->yy_c_buf_p = yyg->yy_text_start + YY_MORE_ADJ;
    yyg->yy_hold_char = *yyg->yy_c_buf_p;
    while (!yy_dfa_rules[yyg->yy_choice] && yyg->yy_choice_length > 1)
        yyg->yy_choice = yy_dfa_accepts[yyg->yy_path[--yyg->yy_choice_length - 1]];
    yy_rule = yy_dfa_rules[yyg->yy_choice];
    yy_length = yyg->yy_choice_length;
    /* The action has left the match behind, as by switching buffers. */
    if (!yy_rule || yy_length > yy_unscanned(yyg))
        return 0;
    yyg->yy_choice++;
    yy_forget(yy_b, yyg);
    yy_b->yy_memo_at = yy_offset_of(yyg->yy_c_buf_p, yyg);
    yy_set_direct_end(yyg);
    return yy_take_match(yy_rule, yy_length, yy_lexeme_length(yy_rule, yy_length, yyg), yyg);
}

#endif
/* The number of the <<EOF>> action to run, or 0 if yywrap has found more input. */
static int yy_end_of_buffer(struct yyguts_t *yyg)
{
#if OPTION(array)
    yy_copy_text(yyg->yy_c_buf_p, 0, yyg);
#if OPTION(yymore)
    yyg->yy_more_flag = yyleng > 0; /* The array keeps its text for the next input. */
    yyleng = 0;
#endif
#else
    yytext = yyg->yy_text_start;
    yyleng = (int) YY_MORE_ADJ;
#endif
    yyleng++; /* As in flex, the end counts as a NUL. */
    if (!yy_is_over(yyg))
        return 0;
#if OPTION(debug)
    if (yy_flex_debug)
        fprintf(stderr, "--EOF (start condition %d)\n", YY_START);
#endif
    return YY_STATE_EOF(YY_START);
}

/* Takes the token at yy_c_buf_p, and gives the number of its action. */
static YY_OUT_OF_LINE int yy_match_by_table(struct yyguts_t *yyg)
{
    YY_BUFFER_STATE yy_b = yy_need_buffer(yyg);
    struct yy_scan yy_s;
    int yy_entry;
#if !OPTION(reject)
    struct yy_memo *yy_m;
    size_t yy_length, yy_lexeme;
#endif

    yyg->yy_text_start = yyg->yy_c_buf_p - YY_MORE_ADJ;
    yyg->yy_hold_char = *yyg->yy_c_buf_p;
    if (yy_unscanned(yyg) == 0 && !yy_read_more(yyg))
        return yy_end_of_buffer(yyg);
    if (YY_START < 0 || YY_START >= YY_NUM_CONDITIONS) {
        yy_fail("BEGIN was given no start condition", yyg);
        BEGIN 0;
    }
    yy_entry = 2 * YY_START + (yy_b->yy_at_bol != 0);
    yy_start_scan(&yy_s, yy_entry, yyg);

    /* A terminal is not asked for another line when no byte could make the token longer. */
#if OPTION(reject)
    while (yy_scan_on(&yy_s, yyg) && yy_dfa_has_moves[yy_s.yy_state] && yy_read_more(yyg))
        continue;
    yyg->yy_choice = yy_s.yy_longest.yy_rule;
    yyg->yy_choice_length = (size_t) (yy_s.yy_longest.yy_upto - yy_s.yy_from);
    return yy_take_next_choice(yyg);
#else
    if (!yy_b->yy_memo || yy_s.yy_from > yy_b->yy_memo_at
        || yy_s.yy_from < yy_b->yy_memo_at - YY_FAR_BEHIND) {
        yy_forget(yy_b, yyg);
        yy_b->yy_memo_at = yy_s.yy_from;
        yy_set_direct_end(yyg);
    }
    yy_m = *yy_memo_for(0, 0, yyg);
    while ((yy_m ? yy_scan_beside(&yy_s, yy_m, yy_unscanned(yyg), yyg) : yy_scan_on(&yy_s, yyg))
           && yy_dfa_has_moves[yy_s.yy_state] && yy_read_more(yyg))
        continue;

    yy_length = (size_t) (yy_s.yy_longest.yy_upto - yy_s.yy_from);
    yy_lexeme = yy_lexeme_length(yy_s.yy_longest.yy_rule, yy_length, yyg);
    if (yy_went_far(&yy_s, yy_lexeme, yy_m)) {
        if (!yy_m)
            yy_m = *yy_memo_for(0, 0, yyg) = yy_make_memo(yyg);
        yy_add_trail(&yy_s, yy_m, yyg);
    }
    return yy_take_match(yy_s.yy_longest.yy_rule, yy_length, yy_lexeme, yyg);
#endif
}
