/* Making a match into yytext. */

#if OPTION(yylineno)
static YY_IN_LINE void yy_count_lines(const char *yy_at, const char *yy_to, struct yyguts_t *yyg)
{
    for (; yy_at < yy_to; yy_at++) {
        if (*yy_at == '\n') {
            yylineno++;
#if OPTION(reentrant)
            yycolumn = 0;
#endif
        }
    }
}

#endif
#if OPTION(array)
static void yy_copy_text(const char *yy_from, size_t yy_length, struct yyguts_t *yyg)
{
#if OPTION(yymore)
    size_t yy_kept = yyg->yy_more_len;
#else
    size_t yy_kept = 0;
#endif
    if (yy_kept + yy_length >= (size_t) (YYLMAX)) {
        yy_fail("token too large, exceeds YYLMAX", yyg);
        yy_kept = yy_length = 0;
    }
    memcpy(yytext + yy_kept, yy_from, yy_length);
    yytext[yy_kept + yy_length] = '\0';
    yyleng = (int) (yy_kept + yy_length);
}

#endif
/* How many bytes before a match belong to its yytext. An array holds those itself. */
#if OPTION(yymore) && !OPTION(array)
#define YY_MORE_ADJ (yyg->yy_more_len)
#else
#define YY_MORE_ADJ 0
#endif

/* Makes the bytes from `yy_from` to `yy_to` the token, and moves past them. */
static YY_IN_LINE void yy_take_text(char *yy_from, char *yy_to, struct yyguts_t *yyg)
{
    yy_from -= YY_MORE_ADJ;
#if OPTION(array)
    yy_copy_text(yy_from, (size_t) (yy_to - yy_from), yyg);
#else
    yytext = yy_from;
    yyleng = (int) (yy_to - yy_from);
#endif
#if OPTION(anchors)
    if (yy_to > yy_from)
        YY_AT_BOL() = yy_to[-1] == '\n';
#endif
    yyg->yy_text_start = yy_from;
    yyg->yy_c_buf_p = yy_to;
    yyg->yy_hold_char = *yy_to;
    *yy_to = '\0';
}
