/* Reading into the current buffer, and the end of the input. */

/* Reads at most `yy_read_limit` bytes, and says how many. */
static int yy_read_into(char *yy_read_to, int yy_read_limit, struct yyguts_t *yyg)
{
    yyscan_t yyscanner = yyg;
#ifdef YY_INPUT
    /* The result is an int, but some programs write it through a pointer to yy_size_t. */
    union { int yy_int; yy_size_t yy_wide; } yy_read_count;
    yy_read_count.yy_wide = 0;
    (void) yyscanner;
    (void) yy_read_to;
    (void) yy_read_limit;
    YY_INPUT(yy_read_to, (yy_read_count.yy_int), yy_read_limit);
    return yy_read_count.yy_int;
#else
    int yy_count = 0, yy_errno = errno;
    (void) yyscanner;
#if OPTION(read)
    do
        yy_count = (int) read(fileno(yyin), yy_read_to, (size_t) yy_read_limit);
    while (yy_count < 0 && errno == EINTR);
    if (yy_count < 0)
        yy_fail("input in flex scanner failed", yyg);
#else
    for (;;) {
        int yy_byte = 0;
        errno = 0;
        if (!YY_CURRENT_BUFFER->yy_is_interactive)
            yy_count = (int) fread(yy_read_to, 1, (size_t) yy_read_limit, yyin);
        else
            while (yy_count < yy_read_limit && yy_byte != '\n' && (yy_byte = getc(yyin)) != EOF)
                yy_read_to[yy_count++] = (char) yy_byte;
        if (!ferror(yyin))
            break;
        if (errno == EINTR) {
            clearerr(yyin);
        } else if (yy_count == 0) {
            yy_fail("input in flex scanner failed", yyg);
            break;
        }
        if (yy_count > 0)
            break;
    }
#endif
    errno = yy_errno;
    return yy_count;
#endif
}

/* Moves the text from yy_text_start on to `yy_index` in the current buffer, which then has room
 * for `yy_size` bytes and is ours. What comes before is dropped, unless `yy_keeps_all`.
 */
static void yy_move_text(size_t yy_index, size_t yy_size, int yy_keeps_all, struct yyguts_t *yyg)
{
    YY_BUFFER_STATE yy_b = YY_CURRENT_BUFFER;
    char *yy_old = yy_b->yy_ch_buf;
    size_t yy_dropped = yy_keeps_all ? 0 : (size_t) (yyg->yy_text_start - yy_old);
    size_t yy_text_at = (size_t) (yyg->yy_text_start - yy_old) - yy_dropped;
    size_t yy_next_at = (size_t) (yyg->yy_c_buf_p - yy_old) - yy_dropped;
    size_t yy_length = yy_b->yy_n_chars - yy_dropped;

    if (!yy_b->yy_is_our_buffer)
        yy_b->yy_ch_buf = (char *) yy_resized(NULL, yy_size + YY_PADDING, yyg);
    else if (yy_size != yy_b->yy_buf_size)
        yy_old = yy_b->yy_ch_buf = (char *) yy_resized(yy_old, yy_size + YY_PADDING, yyg);
    if (yy_b->yy_ch_buf + yy_index != yy_old + yy_dropped)
        memmove(yy_b->yy_ch_buf + yy_index, yy_old + yy_dropped, yy_length);
    yy_b->yy_is_our_buffer = 1;
    yy_b->yy_buf_size = yy_size;
    yy_b->yy_n_chars = yy_index + yy_length;
    yy_b->yy_origin += (int64_t) yy_dropped - (int64_t) yy_index;
    memset(yy_b->yy_ch_buf + yy_b->yy_n_chars, 0, YY_PADDING);
    yyg->yy_c_buf_p = yy_b->yy_ch_buf + yy_index + yy_next_at;
    yyg->yy_text_start = yy_b->yy_ch_buf + yy_index + yy_text_at;
#if !OPTION(array)
    yytext = yyg->yy_text_start;
#endif
    yy_set_direct_end(yyg);
}

/* Adds to the text in the current buffer, and says whether there was any more. */
static int yy_read_more(struct yyguts_t *yyg)
{
    YY_BUFFER_STATE yy_b = YY_CURRENT_BUFFER;
    size_t yy_kept = yy_b->yy_n_chars - (size_t) (yyg->yy_text_start - yy_b->yy_ch_buf);
    size_t yy_room = yy_b->yy_buf_size;
    int yy_count;

#if OPTION(debug)
    if (yy_flex_debug)
        fputs("--(end of buffer or a NUL)\n", stderr);
#endif
    if (!yy_b->yy_fill_buffer || yy_b->yy_buffer_status == YY_BUFFER_EOF_PENDING)
        return 0;
    /* A program may have pointed yyin at another file since the last one ended. */
    if (yy_b->yy_buffer_status == YY_BUFFER_NEW)
        yy_b->yy_input_file = yyin;
    yy_b->yy_buffer_status = YY_BUFFER_NORMAL;

    if (!yy_b->yy_is_our_buffer)
        yy_room = yy_kept + (size_t) (YY_BUF_SIZE);
    if (yy_room == yy_kept)
        yy_room = yy_kept > 0 ? 2 * yy_kept : 1;
    yy_move_text(0, yy_room, 0, yyg);
    yy_room -= yy_kept;
    if (yy_room > (size_t) (YY_READ_BUF_SIZE))
        yy_room = (size_t) (YY_READ_BUF_SIZE);

    yy_count = yy_read_into(yy_b->yy_ch_buf + yy_kept, (int) yy_room, yyg);
    if (yy_count > 0)
        yy_b->yy_n_chars += (size_t) yy_count;
    else
        yy_b->yy_buffer_status = YY_BUFFER_EOF_PENDING;
    memset(yy_b->yy_ch_buf + yy_b->yy_n_chars, 0, YY_PADDING);
    yyg->yy_hold_char = *yyg->yy_c_buf_p;
    yy_set_direct_end(yyg);
    return yy_count > 0;
}

#if OPTION(optional_yywrap)
/* The specification has no yywrap. If the program has none either, it need not link with -lfl. */
#if defined __GNUC__ && defined __ELF__ && !defined yywrap && !defined YY_SKIP_YYWRAP
#define YY_WRAP_IS_OPTIONAL
static int yy_wrap_if_any(yyscan_t yyscanner) __attribute__((__weakref__("yywrap")));
#endif

#endif
/* To be called when a buffer is used up. Says whether the input is over. */
static int yy_is_over(struct yyguts_t *yyg)
{
    yyscan_t yyscanner = yyg;
#ifdef YY_WRAP_IS_OPTIONAL
    int (*yy_wrap)(yyscan_t yyscanner) = yy_wrap_if_any;
#endif
    (void) yyscanner;
    if (YY_CURRENT_BUFFER->yy_fill_buffer)
        YY_NEW_FILE;
    yyg->yy_has_switched = 0;
#ifdef YY_WRAP_IS_OPTIONAL
    if (!yy_wrap || yy_wrap(yyscanner))
        return 1;
#else
    if (yywrap(yyscanner))
        return 1;
#endif
    if (!yyg->yy_has_switched)
        YY_NEW_FILE;
    return 0;
}
