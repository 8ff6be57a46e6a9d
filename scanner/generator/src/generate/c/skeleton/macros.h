/* What the specification's code may use from its first line on. */

#ifdef __GNUC__
#define YY_MAY_BE_UNUSED __attribute__((__unused__))
#define YY_NEVER_RETURNS __attribute__((__noreturn__))
#define YY_OUT_OF_LINE __attribute__((__noinline__))
#define YY_IN_LINE __inline__ __attribute__((__always_inline__, __unused__))
#define YY_RARELY(test) __builtin_expect(!!(test), 0)
#else
#define YY_MAY_BE_UNUSED
#define YY_NEVER_RETURNS
#define YY_OUT_OF_LINE
#define YY_IN_LINE
#define YY_RARELY(test) (test)
#endif

#if OPTION(reentrant)
struct yyguts_t;
#define yyin yyg->yyin_r
#define yyout yyg->yyout_r
#define yytext yyg->yytext_r
#define yyleng yyg->yyleng_r
#define yyextra yyg->yyextra_r
#define yy_flex_debug yyg->yy_flex_debug_r
#define yylineno (YY_CURRENT_BUFFER_LVALUE->yy_bs_lineno)
#define yycolumn (YY_CURRENT_BUFFER_LVALUE->yy_bs_column)

#endif
#if OPTION(lex_compat)
#define YY_FLEX_LEX_COMPAT
#endif
#if OPTION(debug)
#ifndef FLEX_DEBUG
#define FLEX_DEBUG
#endif
#endif
#define YY_NULL 0
#define YY_END_OF_BUFFER_CHAR 0
#define YY_BUFFER_NEW 0
#define YY_BUFFER_NORMAL 1
#define YY_BUFFER_EOF_PENDING 2

/* yy_start + YY_AT_BOL() numbers the entries of the automaton from 1. */
#define BEGIN yyg->yy_start = 1 + 2 *
#define YY_START ((yyg->yy_start - 1) / 2)
#define YYSTATE YY_START
#define YY_STATE_EOF(condition) (YY_NUM_RULES + 2 + (condition))

#define YY_CURRENT_BUFFER ((YY_BUFFER_STATE) yyg->yy_active_buffer)
#define YY_CURRENT_BUFFER_LVALUE yyg->yy_active_buffer
#define YY_FLUSH_BUFFER yy_flush_buffer(YY_CURRENT_BUFFER, yyg)
#define YY_NEW_FILE yyrestart(yyin, yyg)
#define YY_AT_BOL() (YY_CURRENT_BUFFER_LVALUE->yy_at_bol)
#define yy_new_buffer yy_create_buffer
#define yy_set_bol(flag) { yy_need_buffer(yyg)->yy_at_bol = (flag); }
#define yy_set_interactive(flag) { yy_need_buffer(yyg)->yy_is_interactive = (flag); }

#define yyless(length) yy_keep_only((size_t) (length), yyg)
#define unput(byte) yyunput(byte, yytext_ptr, yyg)
#if OPTION(array)
#define yytext_ptr yyg->yy_text_start
#else
#define yytext_ptr yytext
#endif
#if OPTION(yymore)
#define yymore() (yyg->yy_more_flag = 1)
#endif
#if OPTION(reject)
#define REJECT { goto yy_rejected; }
#endif

#if !OPTION(yywrap)
#define YY_SKIP_YYWRAP
INSERT(no_yywrap)

#endif
static YY_BUFFER_STATE yy_need_buffer(struct yyguts_t *yyg);
static void yy_keep_only(size_t, struct yyguts_t *yyg) YY_MAY_BE_UNUSED;
static void yy_fatal_error(const char *, yyscan_t yyscanner) YY_NEVER_RETURNS YY_MAY_BE_UNUSED;
