/* The start and the end of a scanner's life. */

/* Puts the scanner as it is at first. It frees nothing. */
static int yy_init_globals(yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    yy_resume_buffer(NULL, yyg);
    yyg->yy_init = yyg->yy_start = yyg->yy_start_stack_ptr = 0;
    yyg->yy_buffer_stack = NULL;
    yyg->yy_start_stack = NULL;
    yyg->yy_buffer_stack_top = yyg->yy_buffer_stack_max = yyg->yy_start_stack_depth = 0;
#if OPTION(yymore)
    yyg->yy_more_flag = 0;
#endif
#if OPTION(reject)
    yyg->yy_path = NULL;
    yyg->yy_path_room = yyg->yy_choice_length = yyg->yy_choice = 0;
#endif
#if OPTION(yylineno) && !OPTION(reentrant)
    yylineno = 1;
#endif
#if OPTION(stdinit)
    yyin = stdin;
    yyout = stdout;
#else
    yyin = yyout = NULL;
#endif
    return 0;
}

/* What the first call of yylex does. */
static YY_OUT_OF_LINE void yy_begin_scanning(struct yyguts_t *yyg)
{
    if (!yyg->yy_start)
        BEGIN 0;
    if (!yyout)
        yyout = stdout;
    yyin = yy_need_buffer(yyg)->yy_input_file;
}

#if OPTION(reentrant)
/* `yy_model` is what yyalloc is given, and what the scanner starts as. */
static int yy_make_scanner(yyscan_t *yy_result, struct yyguts_t *yy_model)
{
    if (!yy_result) {
        errno = EINVAL;
        return 1;
    }
    *yy_result = (yyscan_t) yyalloc(sizeof *yy_model, yy_model);
    if (!*yy_result) {
        errno = ENOMEM;
        return 1;
    }
    if (yy_model)
        memcpy((void *) *yy_result, (void *) yy_model, sizeof *yy_model);
    else
        memset((void *) *yy_result, 0, sizeof *yy_model);
    return yy_init_globals(*yy_result);
}

int yylex_init(yyscan_t *yy_result)
{
    return yy_make_scanner(yy_result, NULL);
}

int yylex_init_extra(YY_EXTRA_TYPE yy_extra, yyscan_t *yy_result)
{
    struct yyguts_t yy_model;
    memset((void *) &yy_model, 0, sizeof yy_model);
    yy_model.yyextra_r = yy_extra;
    return yy_make_scanner(yy_result, &yy_model);
}

#endif
int yylex_destroy(yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    yy_delete_buffer(YY_CURRENT_BUFFER, yyg);
    while (yyg->yy_buffer_stack_top > 0)
        yy_delete_buffer(yyg->yy_buffer_stack[--yyg->yy_buffer_stack_top], yyg);
    yy_release(yyg->yy_buffer_stack, yyg);
    yy_release(yyg->yy_start_stack, yyg);
#if OPTION(reject)
    yy_release(yyg->yy_path, yyg);
#endif
    yy_init_globals(yyg);
#if OPTION(reentrant)
    yyfree(yyg, yyg);
#endif
    return 0;
}

#if OPTION(main)
int main(void)
{
#if OPTION(reentrant)
    yyscan_t yyscanner;
    if (yylex_init(&yyscanner) != 0)
        return YY_EXIT_FAILURE;
#endif
    yylex(yyscanner);
    return yylex_destroy(yyscanner);
}

#endif
