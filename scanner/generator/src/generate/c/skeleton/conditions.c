/* The stack of start conditions. */

#if OPTION(yy_push_state)
static void yy_push_state(int yy_condition, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    if ((size_t) yyg->yy_start_stack_ptr >= yyg->yy_start_stack_depth)
        yyg->yy_start_stack =
            (int *) yy_grown(yyg->yy_start_stack, &yyg->yy_start_stack_depth, sizeof(int), yyg);
    yyg->yy_start_stack[yyg->yy_start_stack_ptr++] = YY_START;
    BEGIN yy_condition;
}

#endif
#if OPTION(yy_pop_state)
static void yy_pop_state(yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    if (yyg->yy_start_stack_ptr > 0)
        BEGIN yyg->yy_start_stack[--yyg->yy_start_stack_ptr];
    else
        yy_fail("start-condition stack underflow", yyg);
}

#endif
#if OPTION(yy_top_state)
static int yy_top_state(yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    int yy_depth = yyg->yy_start_stack_ptr;
    return yy_depth > 0 ? yyg->yy_start_stack[yy_depth - 1] : YY_START;
}

#endif
