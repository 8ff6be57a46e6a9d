/* Making, switching and deleting buffers. */

/* How many bytes the direct code may load at once. As many zeros follow the text in our buffers. */
#define YY_PADDING 16

#if OPTION(asks_terminal) || OPTION(read)
/* Strict ISO C hides what POSIX adds to <stdio.h>. */
#if defined __STRICT_ANSI__ && !defined __cplusplus && !defined _WIN32 && !defined fileno
extern int fileno(FILE *);
#endif

#endif
#if OPTION(asks_terminal)
#if !defined __cplusplus && !defined _WIN32 && !defined isatty && !defined STDIN_FILENO
extern int isatty(int);
#endif

#endif
static void yy_forget(YY_BUFFER_STATE, struct yyguts_t *yyg);

/* To be called when the current buffer's text has moved or grown, or its memo has come or gone. */
static void yy_set_direct_end(struct yyguts_t *yyg)
{
    YY_BUFFER_STATE yy_b = YY_CURRENT_BUFFER;
    size_t yy_unsafe = yy_b->yy_is_our_buffer ? 0 : YY_PADDING;
    yyg->yy_direct_end = yy_b->yy_ch_buf;
    if (!yy_b->yy_memo && yy_b->yy_n_chars > yy_unsafe)
        yyg->yy_direct_end += yy_b->yy_n_chars - yy_unsafe;
}

static void yy_suspend_buffer(struct yyguts_t *yyg)
{
    if (YY_CURRENT_BUFFER) {
        *yyg->yy_c_buf_p = yyg->yy_hold_char;
        YY_CURRENT_BUFFER->yy_buf_pos = yyg->yy_c_buf_p;
    }
}

/* Makes a buffer, or NULL, the current one. */
static void yy_resume_buffer(YY_BUFFER_STATE yy_b, struct yyguts_t *yyg)
{
    YY_CURRENT_BUFFER_LVALUE = yy_b;
    yyg->yy_c_buf_p = yy_b ? yy_b->yy_buf_pos : &yyg->yy_no_input;
    yyg->yy_text_start = yyg->yy_direct_end = yyg->yy_c_buf_p;
    yyg->yy_hold_char = *yyg->yy_c_buf_p;
#if OPTION(yymore) && !OPTION(array)
    yyg->yy_more_len = 0;
#endif
    if (yy_b) {
        yytext_ptr = yyg->yy_c_buf_p;
        yyin = yy_b->yy_input_file;
        yy_set_direct_end(yyg);
    }
}

static void yy_load_buffer_state(yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    yy_resume_buffer(YY_CURRENT_BUFFER, yyg);
}

/* A buffer for `yy_size` bytes. If `yy_text` is given, they are there already. */
static YY_BUFFER_STATE yy_make_buffer(char *yy_text, size_t yy_size, struct yyguts_t *yyg)
{
    YY_BUFFER_STATE yy_b = (YY_BUFFER_STATE) yy_resized(NULL, sizeof *yy_b, yyg);
    memset(yy_b, 0, sizeof *yy_b);
    if (yy_text) {
        yy_b->yy_n_chars = yy_size;
    } else {
        yy_text = (char *) yy_resized(NULL, yy_size + YY_PADDING, yyg);
        yy_b->yy_is_our_buffer = 1;
    }
    yy_b->yy_ch_buf = yy_b->yy_buf_pos = yy_text;
    yy_b->yy_buf_size = yy_size;
    yy_b->yy_at_bol = yy_b->yy_bs_lineno = 1;
    return yy_b;
}

/* Empties a buffer, and has it read from a file. */
static void yy_init_buffer(YY_BUFFER_STATE yy_b, FILE *yy_file, yyscan_t yyscanner)
{
#if OPTION(asks_terminal)
    int yy_errno = errno;
    yy_b->yy_is_interactive = yy_file && isatty(fileno(yy_file)) > 0;
    errno = yy_errno;
#elif OPTION(always_interactive)
    yy_b->yy_is_interactive = 1;
#else
    yy_b->yy_is_interactive = 0;
#endif
    yy_b->yy_input_file = yy_file;
    yy_b->yy_fill_buffer = 1;
    yy_flush_buffer(yy_b, yyscanner);
}

YY_BUFFER_STATE yy_create_buffer(FILE *yy_file, int yy_size, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    YY_BUFFER_STATE yy_b = yy_make_buffer(NULL, yy_size > 0 ? (size_t) yy_size : 1, yyg);
    yy_init_buffer(yy_b, yy_file, yyg);
    return yy_b;
}

/* The current buffer. If there is none, it makes one for yyin. */
static YY_BUFFER_STATE yy_need_buffer(struct yyguts_t *yyg)
{
    if (!YY_CURRENT_BUFFER)
        yy_resume_buffer(yy_create_buffer(yyin ? yyin : stdin, YY_BUF_SIZE, yyg), yyg);
    return YY_CURRENT_BUFFER;
}

void yy_flush_buffer(YY_BUFFER_STATE yy_b, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    if (!yy_b)
        return;
    yy_forget(yy_b, yyg);
    yy_b->yy_ch_buf[0] = '\0';
    yy_b->yy_buf_pos = yy_b->yy_ch_buf;
    yy_b->yy_n_chars = 0;
    yy_b->yy_at_bol = 1;
    yy_b->yy_buffer_status = YY_BUFFER_NEW;
    if (yy_b == YY_CURRENT_BUFFER)
        yy_resume_buffer(yy_b, yyg);
}

void yyrestart(FILE *yy_file, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    if (YY_CURRENT_BUFFER)
        yy_init_buffer(YY_CURRENT_BUFFER, yy_file, yyg);
    else
        yy_resume_buffer(yy_create_buffer(yy_file, YY_BUF_SIZE, yyg), yyg);
}

void yy_delete_buffer(YY_BUFFER_STATE yy_b, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    if (!yy_b)
        return;
    if (yy_b == YY_CURRENT_BUFFER)
        yy_resume_buffer(NULL, yyg);
    yy_forget(yy_b, yyg);
    if (yy_b->yy_is_our_buffer)
        yyfree(yy_b->yy_ch_buf, yyg);
    yyfree(yy_b, yyg);
}

void yy_switch_to_buffer(YY_BUFFER_STATE yy_b, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    if (yy_b == YY_CURRENT_BUFFER)
        return;
    yy_suspend_buffer(yyg);
    yy_resume_buffer(yy_b, yyg);
    yyg->yy_has_switched = 1;
}

void yypush_buffer_state(YY_BUFFER_STATE yy_b, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    if (yy_b && YY_CURRENT_BUFFER) {
        if (yyg->yy_buffer_stack_top == yyg->yy_buffer_stack_max)
            yyg->yy_buffer_stack = (YY_BUFFER_STATE *) yy_grown(
                yyg->yy_buffer_stack, &yyg->yy_buffer_stack_max, sizeof yy_b, yyg);
        yyg->yy_buffer_stack[yyg->yy_buffer_stack_top++] = YY_CURRENT_BUFFER;
    }
    if (yy_b)
        yy_switch_to_buffer(yy_b, yyg);
}

void yypop_buffer_state(yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    if (!YY_CURRENT_BUFFER)
        return;
    yy_delete_buffer(YY_CURRENT_BUFFER, yyg);
    if (yyg->yy_buffer_stack_top > 0)
        yy_switch_to_buffer(yyg->yy_buffer_stack[--yyg->yy_buffer_stack_top], yyg);
}

#if OPTION(yy_scan_buffer)
YY_BUFFER_STATE yy_scan_buffer(char *yy_text, yy_size_t yy_size, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    if (yy_size < 2 || yy_text[yy_size - 2] != '\0' || yy_text[yy_size - 1] != '\0')
        return NULL;
    yy_switch_to_buffer(yy_make_buffer(yy_text, yy_size - 2, yyg), yyg);
    return YY_CURRENT_BUFFER;
}

#endif
#if OPTION(yy_scan_bytes) || OPTION(yy_scan_string)
static YY_BUFFER_STATE yy_scan_copy(const char *yy_text, size_t yy_length, struct yyguts_t *yyg)
{
    YY_BUFFER_STATE yy_b = yy_make_buffer(NULL, yy_length, yyg);
    if (yy_length > 0)
        memcpy(yy_b->yy_ch_buf, yy_text, yy_length);
    memset(yy_b->yy_ch_buf + yy_length, 0, YY_PADDING);
    yy_b->yy_n_chars = yy_length;
    yy_switch_to_buffer(yy_b, yyg);
    return yy_b;
}

#endif
#if OPTION(yy_scan_bytes)
YY_BUFFER_STATE yy_scan_bytes(const char *yy_text, int yy_length, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    if (yy_length < 0)
        yy_fail("negative length in yy_scan_bytes()", yyg);
    return yy_scan_copy(yy_text, yy_length < 0 ? 0 : (size_t) yy_length, yyg);
}

#endif
#if OPTION(yy_scan_string)
YY_BUFFER_STATE yy_scan_string(const char *yy_text, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    return yy_scan_copy(yy_text, strlen(yy_text), yyg);
}

#endif
