/* Fatal errors, and memory. */

/* Programs redefine fprintf, with these three arguments, to catch the errors. */
static void yy_fatal_error(const char *yy_message, yyscan_t yyscanner)
{
    (void) yyscanner;
    fprintf(stderr, "%s\n", yy_message);
    exit(YY_EXIT_FAILURE);
}

/* Gives YY_FATAL_ERROR the names that it may use. */
static void yy_fail(const char *yy_message, struct yyguts_t *yyg)
{
    yyscan_t yyscanner = yyg;
    (void) yyscanner;
    (void) yy_message;
    YY_FATAL_ERROR(yy_message);
}

#if OPTION(yyalloc)
void *yyalloc(yy_size_t yy_size, yyscan_t yyscanner)
{
    (void) yyscanner;
    return malloc(yy_size);
}

#endif
#if OPTION(yyrealloc)
void *yyrealloc(void *yy_memory, yy_size_t yy_size, yyscan_t yyscanner)
{
    (void) yyscanner;
    return realloc(yy_memory, yy_size);
}

#endif
#if OPTION(yyfree)
void yyfree(void *yy_memory, yyscan_t yyscanner)
{
    (void) yyscanner;
    free(yy_memory);
}

#endif
/* A user's yyrealloc and yyfree are never given NULL. */
static void *yy_resized(void *yy_memory, size_t yy_size, struct yyguts_t *yyg)
{
    yy_memory = yy_memory ? yyrealloc(yy_memory, yy_size, yyg) : yyalloc(yy_size, yyg);
    if (!yy_memory) {
        yy_fail("out of dynamic memory in the scanner", yyg);
        exit(YY_EXIT_FAILURE);
    }
    return yy_memory;
}

static void yy_release(void *yy_memory, struct yyguts_t *yyg)
{
    if (yy_memory)
        yyfree(yy_memory, yyg);
}

/* Gives a full array of `*yy_room` items more room. */
static void *yy_grown(void *yy_items, size_t *yy_room, size_t yy_item_size, struct yyguts_t *yyg)
{
    yy_items = yy_resized(yy_items, (2 * *yy_room + 8) * yy_item_size, yyg);
    *yy_room = 2 * *yy_room + 8;
    return yy_items;
}
