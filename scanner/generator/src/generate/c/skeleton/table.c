/* A scan by the table, which can stop at the end of the buffer and go on. */

/* A rule, or 0, and the offset in the input at which its match ends, trailing context included. */
struct yy_match {
    unsigned yy_rule;
    int64_t yy_upto;
};

/* A scan in progress, from yy_c_buf_p. */
struct yy_scan {
    int64_t yy_from; /* The offset of yy_c_buf_p in the input. */
    size_t yy_length;
    uint32_t yy_first_state, yy_state;
    struct yy_match yy_longest;
};

static int64_t yy_offset_of(const char *yy_at, struct yyguts_t *yyg)
{
    return YY_CURRENT_BUFFER->yy_origin + (yy_at - YY_CURRENT_BUFFER->yy_ch_buf);
}

/* How many bytes the buffer holds from yy_c_buf_p on. */
static size_t yy_unscanned(struct yyguts_t *yyg)
{
    YY_BUFFER_STATE yy_b = YY_CURRENT_BUFFER;
    return yy_b->yy_n_chars - (size_t) (yyg->yy_c_buf_p - yy_b->yy_ch_buf);
}

static void yy_start_scan(struct yy_scan *yy_s, int yy_entry, struct yyguts_t *yyg)
{
    yy_s->yy_from = yy_s->yy_longest.yy_upto = yy_offset_of(yyg->yy_c_buf_p, yyg);
    yy_s->yy_length = 0;
    yy_s->yy_first_state = yy_s->yy_state = yy_dfa_entries[yy_entry];
    yy_s->yy_longest.yy_rule = 0;
}

/* Reads on, and says whether the buffer ran out before the scan ended. */
static int yy_scan_on(struct yy_scan *yy_s, struct yyguts_t *yyg)
{
    const char *yy_text = yyg->yy_c_buf_p;
    size_t yy_length = yy_s->yy_length, yy_limit = yy_unscanned(yyg), yy_matched = 0;
    uint32_t yy_state = yy_s->yy_state, yy_accepting = YY_DFA_DEAD;

    while (yy_length < yy_limit) {
        yy_state = yy_dfa_step(yy_state, yy_text[yy_length]);
        if (yy_state == YY_DFA_DEAD)
            break;
#if OPTION(reject)
        if (yy_length == yyg->yy_path_room)
            yyg->yy_path =
                (uint32_t *) yy_grown(yyg->yy_path, &yyg->yy_path_room, sizeof yy_state, yyg);
        yyg->yy_path[yy_length] = yy_state;
#endif
        yy_length++;
        if (yy_dfa_accepts[yy_state]) {
            yy_accepting = yy_state;
            yy_matched = yy_length;
        }
    }
    if (yy_matched > 0) {
        yy_s->yy_longest.yy_rule = yy_dfa_accepts[yy_accepting];
        yy_s->yy_longest.yy_upto = yy_s->yy_from + (int64_t) yy_matched;
    }
    yy_s->yy_length = yy_length;
    yy_s->yy_state = yy_state;
    return yy_length == yy_limit;
}
