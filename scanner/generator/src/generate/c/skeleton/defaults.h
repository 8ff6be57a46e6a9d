/* The macros that the specification has not defined itself, and the functions that actions call. */

/* A user's YY_INPUT is asked for no more than flex asks. Our reads are whole pages, and leave room
 * for the start of a token.
 */
#if !defined YY_READ_BUF_SIZE && defined YY_INPUT
#define YY_READ_BUF_SIZE 8192
#elif !defined YY_READ_BUF_SIZE
#define YY_READ_BUF_SIZE 61440
#endif
#ifndef YY_EXIT_FAILURE
#define YY_EXIT_FAILURE 2
#endif
#ifndef YY_FATAL_ERROR
#define YY_FATAL_ERROR(message) yy_fatal_error(message, yyscanner)
#endif
#ifndef ECHO
#define ECHO do { if (fwrite(yytext, 1, (size_t) yyleng, yyout)) {} } while (0)
#endif
#ifndef yyterminate
#define yyterminate() return YY_NULL
#endif
#ifndef YY_DECL
#define YY_DECL_IS_OURS 1
#if OPTION(bison_locations)
#define YY_DECL int yylex(YYSTYPE *yylval_param, YYLTYPE *yylloc_param, yyscan_t yyscanner)
#elif OPTION(bison_bridge)
#define YY_DECL int yylex(YYSTYPE *yylval_param, yyscan_t yyscanner)
#else
#define YY_DECL int yylex(yyscan_t yyscanner)
#endif
#endif
#if OPTION(array) && !OPTION(reentrant)
#ifndef YYLMAX
#define YYLMAX 8192
#endif
char yytext[YYLMAX];
#endif

#if OPTION(input)
#ifndef YY_NO_INPUT
#ifdef __cplusplus
static int yyinput(yyscan_t yyscanner) YY_MAY_BE_UNUSED;
#else
static int input(yyscan_t yyscanner) YY_MAY_BE_UNUSED;
#endif
#endif
#endif
#if OPTION(unput)
#ifndef YY_NO_UNPUT
static void yyunput(int, char *, yyscan_t yyscanner) YY_MAY_BE_UNUSED;
#endif
#endif
#if OPTION(stack) && OPTION(yy_push_state)
static void yy_push_state(int, yyscan_t yyscanner) YY_MAY_BE_UNUSED;
#endif
#if OPTION(stack) && OPTION(yy_pop_state)
static void yy_pop_state(yyscan_t yyscanner) YY_MAY_BE_UNUSED;
#endif
#if OPTION(stack) && OPTION(yy_top_state)
static int yy_top_state(yyscan_t yyscanner) YY_MAY_BE_UNUSED;
#endif
static int yy_init_globals(yyscan_t yyscanner);

static void yy_fail(const char *, struct yyguts_t *yyg);
static void yy_begin_scanning(struct yyguts_t *yyg);
static int yy_match_by_table(struct yyguts_t *yyg);
#if OPTION(reject)
static int yy_take_next_choice(struct yyguts_t *yyg);
#endif
