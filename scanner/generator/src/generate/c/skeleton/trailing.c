/* Where the lexeme ends in a match of head/tail, if both vary in length.
 *
 * It is the longest head that leaves a tail. So the tail is matched backwards from the end, which
 * marks each place where it can start, and then the head is matched forwards. The marks of a long
 * match are kept, since later tokens within it may come to the same match.
 */

/* The marks of a shorter match than this are on the stack. */
#define YY_SHORT_MATCH 128

static void yy_mark_tails(unsigned char *yy_is_tail, int yy_entry,
                          size_t yy_length, struct yyguts_t *yyg)
{
    uint32_t yy_state = yy_dfa_entries[yy_entry];
    size_t yy_count;
    memset(yy_is_tail, 0, yy_length);
    for (yy_count = 0; yy_count < yy_length && yy_state != YY_DFA_DEAD; yy_count++) {
        yy_is_tail[yy_count] = yy_dfa_accepts[yy_state] != 0;
        yy_state = yy_dfa_step(yy_state, yyg->yy_c_buf_p[yy_length - 1 - yy_count]);
    }
}

/* The head starts at `yy_entry` of the automaton, and the reversed tail at the next. */
static size_t yy_head_length(unsigned yy_rule, int yy_entry, size_t yy_length, struct yyguts_t *yyg)
{
    unsigned char yy_marks[YY_SHORT_MATCH];
    struct yy_memo yy_short, *yy_m = &yy_short;
    struct yy_scan yy_s;
    size_t yy_head;

    yy_start_scan(&yy_s, yy_entry, yyg);
    if (yy_length < YY_SHORT_MATCH) {
        memset(yy_m, 0, sizeof *yy_m);
        yy_m->yy_is_tail = yy_marks;
        yy_mark_tails(yy_marks, yy_entry + 1, yy_length, yyg);
    } else {
        int64_t yy_upto = yy_s.yy_from + (int64_t) yy_length;
        struct yy_memo **yy_link = yy_memo_for(yy_rule, yy_upto, yyg);
        if (!*yy_link) {
            *yy_link = yy_make_memo(yyg);
            (*yy_link)->yy_whole.yy_rule = yy_rule;
            (*yy_link)->yy_whole.yy_upto = yy_upto;
        }
        yy_m = *yy_link;
        /* Before yy_memo_at, an action may have changed the text. */
        if (!yy_m->yy_is_tail || yy_s.yy_from < YY_CURRENT_BUFFER->yy_memo_at) {
            yy_m->yy_is_tail = (unsigned char *) yy_resized(yy_m->yy_is_tail, yy_length, yyg);
            yy_mark_tails(yy_m->yy_is_tail, yy_entry + 1, yy_length, yyg);
        }
    }
    yy_scan_beside(&yy_s, yy_m, yy_length, yyg);
    yy_head = (size_t) (yy_s.yy_longest.yy_upto - yy_s.yy_from);
#if !OPTION(reject)
    if (yy_m != &yy_short && yy_went_far(&yy_s, yy_head, yy_m))
        yy_add_trail(&yy_s, yy_m, yyg);
#endif
    return yy_head;
}
