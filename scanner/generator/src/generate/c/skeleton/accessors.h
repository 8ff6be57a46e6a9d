/* The functions whose types the specification's code may choose, and the other accessors. */

#if OPTION(unistd)
#ifndef YY_NO_UNISTD_H
#include <unistd.h>
#endif

#endif
#ifndef YY_EXTRA_TYPE
INSERT(extra_type)
#endif

#if OPTION(reentrant)
int yylex_init(yyscan_t *);
#endif
int yylex_destroy(yyscan_t yyscanner);
#ifndef YY_DECL
#if OPTION(bison_locations)
int yylex(YYSTYPE *, YYLTYPE *, yyscan_t yyscanner);
#elif OPTION(bison_bridge)
int yylex(YYSTYPE *, yyscan_t yyscanner);
#else
int yylex(yyscan_t yyscanner);
#endif
#endif

#if OPTION(yywrap)
#ifndef YY_SKIP_YYWRAP
#ifdef __cplusplus
extern "C"
#endif
int yywrap(yyscan_t yyscanner);
#endif

#endif
#if OPTION(yyget_in)
FILE *yyget_in(yyscan_t yyscanner);
#endif
#if OPTION(yyset_in)
void yyset_in(FILE *, yyscan_t yyscanner);
#endif
#if OPTION(yyget_out)
FILE *yyget_out(yyscan_t yyscanner);
#endif
#if OPTION(yyset_out)
void yyset_out(FILE *, yyscan_t yyscanner);
#endif
#if OPTION(yyget_text)
char *yyget_text(yyscan_t yyscanner);
#endif
#if OPTION(yyget_leng)
int yyget_leng(yyscan_t yyscanner);
#endif
#if OPTION(yyget_debug)
int yyget_debug(yyscan_t yyscanner);
#endif
#if OPTION(yyset_debug)
void yyset_debug(int, yyscan_t yyscanner);
#endif
#if OPTION(yyget_lineno)
int yyget_lineno(yyscan_t yyscanner);
#endif
#if OPTION(yyset_lineno)
void yyset_lineno(int, yyscan_t yyscanner);
#endif
#if OPTION(reentrant)
#if OPTION(yyget_column)
int yyget_column(yyscan_t yyscanner);
#endif
#if OPTION(yyset_column)
void yyset_column(int, yyscan_t yyscanner);
#endif
#if OPTION(yyget_extra)
YY_EXTRA_TYPE yyget_extra(yyscan_t yyscanner);
#endif
/* After yyget_extra, whose result declares a struct that is as yet unknown. */
int yylex_init_extra(YY_EXTRA_TYPE, yyscan_t *);
#if OPTION(yyset_extra)
void yyset_extra(YY_EXTRA_TYPE, yyscan_t yyscanner);
#endif
#if OPTION(bison_bridge)
#if OPTION(yyget_lval)
YYSTYPE *yyget_lval(yyscan_t yyscanner);
#endif
#if OPTION(yyset_lval)
void yyset_lval(YYSTYPE *, yyscan_t yyscanner);
#endif
#endif
#if OPTION(bison_locations)
#if OPTION(yyget_lloc)
YYLTYPE *yyget_lloc(yyscan_t yyscanner);
#endif
#if OPTION(yyset_lloc)
void yyset_lloc(YYLTYPE *, yyscan_t yyscanner);
#endif
#endif
#endif
