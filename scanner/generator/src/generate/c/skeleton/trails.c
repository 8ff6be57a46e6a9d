/* Longest match in linear time.
 *
 * With the rules a and a*b, each a of a long run is a token, yet each scan reads to the end of the
 * run. So a scan that reads far beyond its lexeme is kept as a trail, which is one state, and is
 * walked again beside each later scan. A scan that meets a trail must end as that did, and stops.
 *
 * Before an action runs, the trails move on to yy_memo_at, the furthest end of a lexeme so far.
 * What an action can change, with unput or through yytext, lies before that.
 */

/* A scan that starts this far before the trails gives them up, so that it can leave its own. */
#define YY_FAR_BEHIND 1024

struct yy_trail {
    uint32_t yy_state; /* At yy_memo_at. */
    uint32_t yy_ahead; /* Where the present scan has got to. */
    struct yy_match yy_outcome;
};

/* The trails of scans for tokens; or, if there is a yy_whole, of scans for the heads within it. */
struct yy_memo {
    struct yy_memo *yy_next;
    struct yy_trail *yy_trails;
    size_t yy_count, yy_room;
    struct yy_match yy_whole;
    unsigned char *yy_is_tail; /* For each n, whether the last n bytes of yy_whole are a tail. */
};

static void yy_drop_memo(struct yy_memo **yy_link, struct yyguts_t *yyg)
{
    struct yy_memo *yy_m = *yy_link;
    *yy_link = yy_m->yy_next;
    yy_release(yy_m->yy_trails, yyg);
    yy_release(yy_m->yy_is_tail, yyg);
    yy_release(yy_m, yyg);
}

static void yy_forget(YY_BUFFER_STATE yy_b, struct yyguts_t *yyg)
{
    while (yy_b->yy_memo)
        yy_drop_memo(&yy_b->yy_memo, yyg);
}

#if !OPTION(reject) || OPTION(variable_trailing)
/* The link to the memo for a match, or with no rule to that for tokens. It may hold NULL. */
static struct yy_memo **yy_memo_for(unsigned yy_rule, int64_t yy_upto, struct yyguts_t *yyg)
{
    struct yy_memo **yy_link = &YY_CURRENT_BUFFER->yy_memo;
    while (*yy_link
           && ((*yy_link)->yy_whole.yy_rule != yy_rule || (*yy_link)->yy_whole.yy_upto != yy_upto))
        yy_link = &(*yy_link)->yy_next;
    return yy_link;
}

static struct yy_memo *yy_make_memo(struct yyguts_t *yyg)
{
    void *yy_m = yy_resized(NULL, sizeof(struct yy_memo), yyg);
    return (struct yy_memo *) memset(yy_m, 0, sizeof(struct yy_memo));
}

/* Like yy_scan_on, beside the trails of a memo, up to `yy_limit` bytes from the scan's start. */
static int yy_scan_beside(struct yy_scan *yy_s, struct yy_memo *yy_m,
                          size_t yy_limit, struct yyguts_t *yyg)
{
    size_t yy_index;
    for (yy_index = 0; yy_s->yy_length == 0 && yy_index < yy_m->yy_count; yy_index++)
        yy_m->yy_trails[yy_index].yy_ahead = yy_m->yy_trails[yy_index].yy_state;

    while (yy_s->yy_length < yy_limit) {
        char yy_byte = yyg->yy_c_buf_p[yy_s->yy_length];
        int64_t yy_upto;
        yy_s->yy_state = yy_dfa_step(yy_s->yy_state, yy_byte);
        if (yy_s->yy_state == YY_DFA_DEAD)
            return 0;
        yy_upto = yy_s->yy_from + (int64_t) ++yy_s->yy_length;
        if (yy_dfa_accepts[yy_s->yy_state]
            && (!yy_m->yy_is_tail || yy_m->yy_is_tail[yy_limit - yy_s->yy_length])) {
            yy_s->yy_longest.yy_rule = yy_dfa_accepts[yy_s->yy_state];
            yy_s->yy_longest.yy_upto = yy_upto;
        }
        if (yy_upto <= YY_CURRENT_BUFFER->yy_memo_at)
            continue;
        for (yy_index = 0; yy_index < yy_m->yy_count; yy_index++) {
            struct yy_trail *yy_t = &yy_m->yy_trails[yy_index];
            yy_t->yy_ahead = yy_dfa_step(yy_t->yy_ahead, yy_byte);
            if (yy_t->yy_ahead == yy_s->yy_state) {
                if (yy_t->yy_outcome.yy_upto >= yy_upto)
                    yy_s->yy_longest = yy_t->yy_outcome;
                return 0;
            }
        }
    }
    return 1;
}

#endif
/* Where a state leads on the input between two offsets. */
static uint32_t yy_walk(uint32_t yy_state, int64_t yy_from, int64_t yy_to, struct yyguts_t *yyg)
{
    YY_BUFFER_STATE yy_b = YY_CURRENT_BUFFER;
    for (; yy_from < yy_to && yy_state != YY_DFA_DEAD; yy_from++)
        yy_state = yy_dfa_step(yy_state, yy_b->yy_ch_buf[yy_from - yy_b->yy_origin]);
    return yy_state;
}

#if !OPTION(reject)
/* Whether a scan read so far beyond its lexeme that it is worth a trail. Each trail slows every
 * scan, so past the first few it must be longer than any path without a loop.
 */
static int yy_went_far(const struct yy_scan *yy_s, size_t yy_lexeme, const struct yy_memo *yy_m)
{
    return yy_s->yy_length > yy_lexeme + YY_FAR + (yy_m && yy_m->yy_count >= 4 ? YY_DFA_DEAD : 0);
}

static void yy_add_trail(const struct yy_scan *yy_s, struct yy_memo *yy_m, struct yyguts_t *yyg)
{
    int64_t yy_at = YY_CURRENT_BUFFER->yy_memo_at;
    struct yy_trail *yy_t;
    if (yy_s->yy_from + (int64_t) yy_s->yy_length <= yy_at)
        return;
    if (yy_m->yy_count == yy_m->yy_room)
        yy_m->yy_trails =
            (struct yy_trail *) yy_grown(yy_m->yy_trails, &yy_m->yy_room, sizeof *yy_t, yyg);
    yy_t = &yy_m->yy_trails[yy_m->yy_count++];
    yy_t->yy_state = yy_walk(yy_s->yy_first_state, yy_s->yy_from, yy_at, yyg);
    yy_t->yy_outcome = yy_s->yy_longest;
}

#endif
/* Moves the trails on to an offset. It drops those that end or meet, and spent memos. */
static void yy_advance_memos(int64_t yy_to, struct yyguts_t *yyg)
{
    YY_BUFFER_STATE yy_b = YY_CURRENT_BUFFER;
    struct yy_memo **yy_link = &yy_b->yy_memo, *yy_m;
    while ((yy_m = *yy_link) != NULL) {
        size_t yy_index, yy_other, yy_kept = 0;
        for (yy_index = 0; yy_index < yy_m->yy_count; yy_index++) {
            struct yy_trail yy_t = yy_m->yy_trails[yy_index];
            yy_t.yy_state = yy_walk(yy_t.yy_state, yy_b->yy_memo_at, yy_to, yyg);
            for (yy_other = 0; yy_other < yy_kept; yy_other++)
                if (yy_m->yy_trails[yy_other].yy_state == yy_t.yy_state)
                    break;
            if (yy_t.yy_state != YY_DFA_DEAD && yy_other == yy_kept)
                yy_m->yy_trails[yy_kept++] = yy_t;
        }
        yy_m->yy_count = yy_kept;
        if (yy_m->yy_is_tail ? yy_m->yy_whole.yy_upto <= yy_to : yy_kept == 0)
            yy_drop_memo(yy_link, yyg);
        else
            yy_link = &yy_m->yy_next;
    }
    if (yy_to > yy_b->yy_memo_at)
        yy_b->yy_memo_at = yy_to;
    yy_set_direct_end(yyg);
}
