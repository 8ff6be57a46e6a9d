/* Moving in the input from an action: input, unput and yyless. */

#if OPTION(input)
#ifndef YY_NO_INPUT
/* The next byte, or 0 at the end of the input. */
#ifdef __cplusplus
static int yyinput(yyscan_t yyscanner)
#else
static int input(yyscan_t yyscanner)
#endif
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    unsigned char yy_byte;

    yy_need_buffer(yyg);
    while (yy_unscanned(yyg) == 0 && !yy_read_more(yyg)) {
        if (yy_is_over(yyg))
            return 0;
        yy_need_buffer(yyg);
    }
    yy_byte = (unsigned char) (*yyg->yy_c_buf_p = yyg->yy_hold_char);
    if (YY_CURRENT_BUFFER->yy_memo)
        yy_advance_memos(yy_offset_of(yyg->yy_c_buf_p + 1, yyg), yyg);
#if OPTION(yylineno)
    yy_count_lines(yyg->yy_c_buf_p, yyg->yy_c_buf_p + 1, yyg);
#endif
#if OPTION(anchors)
    YY_AT_BOL() = yy_byte == '\n';
#endif
    *yyg->yy_c_buf_p++ = '\0'; /* So yytext still ends where it did. */
    yyg->yy_hold_char = *yyg->yy_c_buf_p;
    return yy_byte;
}
#endif

#endif
/* Puts a byte before the next token. There is no limit to how many. */
static YY_MAY_BE_UNUSED void yy_push_back(char yy_byte, struct yyguts_t *yyg)
{
    YY_BUFFER_STATE yy_b = yy_need_buffer(yyg);
    *yyg->yy_c_buf_p = yyg->yy_hold_char;
    if (yyg->yy_c_buf_p == yy_b->yy_ch_buf) {
        size_t yy_length = yy_b->yy_n_chars, yy_size = yy_b->yy_buf_size;
        if (yy_size - yy_length <= yy_length / 4)
            yy_size = 2 * yy_length + YY_PADDING;
        yy_move_text(yy_size - yy_length, yy_size, 1, yyg);
    }
    *--yyg->yy_c_buf_p = yyg->yy_hold_char = yy_byte;
#if OPTION(yylineno)
    yylineno -= yy_byte == '\n';
#endif
}

#if OPTION(unput)
#ifndef YY_NO_UNPUT
static void yyunput(int yy_byte, char *yy_text, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    (void) yy_text;
    yy_push_back((char) yy_byte, yyg);
}
#endif

#endif
/* yyless: gives all but the first `yy_length` bytes of yytext back to the input. */
static void yy_keep_only(size_t yy_length, struct yyguts_t *yyg)
{
    char *yy_to;
#if OPTION(array) && OPTION(yymore)
    size_t yy_earlier = yy_length < yyg->yy_more_len ? yy_length : yyg->yy_more_len;
#else
    size_t yy_earlier = 0;
#endif
    YY_BUFFER_STATE yy_b = yy_need_buffer(yyg);
    size_t yy_before = (size_t) (yyg->yy_text_start - yy_b->yy_ch_buf);
    size_t yy_most = yy_earlier + yy_b->yy_n_chars - yy_before;

    /* In an <<EOF>> action, yyleng counts a NUL that is not in the input. */
    if (yy_length > yy_most)
        yy_length = yy_most;
    yy_to = yyg->yy_text_start + (yy_length - yy_earlier);
    *yyg->yy_c_buf_p = yyg->yy_hold_char;
#if OPTION(yylineno)
    while (yyg->yy_c_buf_p > yy_to)
        yylineno -= *--yyg->yy_c_buf_p == '\n';
#endif
    yyg->yy_c_buf_p = yy_to;
    yyg->yy_hold_char = *yy_to;
#if OPTION(array)
#if OPTION(yymore)
    /* What earlier matches gave is only in the array. */
    while (yyg->yy_more_len > yy_length)
        yy_push_back(yytext[--yyg->yy_more_len], yyg);
#endif
    if (yy_length < (size_t) (YYLMAX))
        yytext[yy_length] = '\0';
#else
    yytext = yyg->yy_text_start;
    *yy_to = '\0';
#endif
    yyleng = (int) yy_length;
}
