/* The state of a scanner. */

#if OPTION(reentrant)
#if OPTION(array)
#ifndef YYLMAX
#define YYLMAX 8192
#endif

#endif
struct yyguts_t {
    YY_EXTRA_TYPE yyextra_r;
    FILE *yyin_r, *yyout_r;
#if OPTION(array)
    char yytext_r[YYLMAX];
#else
    char *yytext_r;
#endif
    int yyleng_r, yy_flex_debug_r;
    int yylineno_r; /* For programs that set it. Each buffer has its own yylineno. */
#if OPTION(bison_bridge)
    YYSTYPE *yylval_r;
#endif
#if OPTION(bison_locations)
    YYLTYPE *yylloc_r;
#endif
#else
FILE *yyin = NULL, *yyout = NULL;
#if !OPTION(array)
char *yytext = NULL;
#endif
int yyleng = 0, yylineno = 1;
#if OPTION(debug)
int yy_flex_debug = 1;
#else
int yy_flex_debug = 0;
#endif
#endif

STATIC char *yy_text_start; /* Where the token's text is, whatever an action assigns to yytext. */
STATIC char *yy_c_buf_p;    /* Where the next token starts. */
STATIC char yy_hold_char;   /* The byte that belongs there, in place of the NUL after yytext. */
STATIC char *yy_direct_end; /* From here on, tokens are left to the table. */
STATIC int yy_start;
STATIC int yy_init;
STATIC char yy_no_input; /* What the pointers point at while there is no buffer. */

STATIC YY_BUFFER_STATE yy_active_buffer;
STATIC YY_BUFFER_STATE *yy_buffer_stack; /* The buffers below the active one. */
STATIC size_t yy_buffer_stack_top, yy_buffer_stack_max;
STATIC int yy_has_switched; /* Whether yywrap has chosen another buffer. */

STATIC int *yy_start_stack;
STATIC int yy_start_stack_ptr;
STATIC size_t yy_start_stack_depth;
#if OPTION(yymore)

STATIC int yy_more_flag;
STATIC size_t yy_more_len; /* How much of yytext comes from earlier matches. */
#endif
#if OPTION(reject)

STATIC uint32_t *yy_path; /* The state after each byte of the longest match. */
STATIC size_t yy_path_room;
STATIC size_t yy_choice_length; /* The length of the match whose action runs. */
STATIC size_t yy_choice;        /* The next rule to try at that length, in yy_dfa_rules. */
#endif
#if OPTION(reentrant)
};
#if OPTION(bison_bridge)

#define yylval yyg->yylval_r
#endif
#if OPTION(bison_locations)
#define yylloc yyg->yylloc_r
#endif
#endif
