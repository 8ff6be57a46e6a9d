/* The functions that get and set a scanner's variables. */

#if OPTION(yyget_in)
FILE *yyget_in(yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    return yyin;
}

#endif
#if OPTION(yyset_in)
void yyset_in(FILE *yy_value, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    yyin = yy_value;
}

#endif
#if OPTION(yyget_out)
FILE *yyget_out(yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    return yyout;
}

#endif
#if OPTION(yyset_out)
void yyset_out(FILE *yy_value, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    yyout = yy_value;
}

#endif
#if OPTION(yyget_text)
char *yyget_text(yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    return yytext;
}

#endif
#if OPTION(yyget_leng)
int yyget_leng(yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    return yyleng;
}

#endif
#if OPTION(yyget_debug)
int yyget_debug(yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    return yy_flex_debug;
}

#endif
#if OPTION(yyset_debug)
void yyset_debug(int yy_value, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    yy_flex_debug = yy_value;
}

#endif
#if !OPTION(reentrant)
#if OPTION(yyget_lineno)
int yyget_lineno(yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    return yylineno;
}

#endif
#if OPTION(yyset_lineno)
void yyset_lineno(int yy_value, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    yylineno = yy_value;
}

#endif
#else
#if OPTION(yyget_lineno)
int yyget_lineno(yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    return YY_CURRENT_BUFFER ? yylineno : 0;
}

#endif
#if OPTION(yyset_lineno)
void yyset_lineno(int yy_value, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    if (YY_CURRENT_BUFFER)
        yylineno = yy_value;
    else
        yy_fail("yyset_lineno called with no buffer", yyg);
}

#endif
#if OPTION(yyget_column)
int yyget_column(yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    return YY_CURRENT_BUFFER ? yycolumn : 0;
}

#endif
#if OPTION(yyset_column)
void yyset_column(int yy_value, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    if (YY_CURRENT_BUFFER)
        yycolumn = yy_value;
    else
        yy_fail("yyset_column called with no buffer", yyg);
}

#endif
#if OPTION(yyget_extra)
YY_EXTRA_TYPE yyget_extra(yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    return yyextra;
}

#endif
#if OPTION(yyset_extra)
void yyset_extra(YY_EXTRA_TYPE yy_value, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    yyextra = yy_value;
}

#endif
#if OPTION(bison_bridge)
#if OPTION(yyget_lval)
YYSTYPE *yyget_lval(yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    return yylval;
}

#endif
#if OPTION(yyset_lval)
void yyset_lval(YYSTYPE *yy_value, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    yylval = yy_value;
}

#endif
#endif
#if OPTION(bison_locations)
#if OPTION(yyget_lloc)
YYLTYPE *yyget_lloc(yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    return yylloc;
}

#endif
#if OPTION(yyset_lloc)
void yyset_lloc(YYLTYPE *yy_value, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    yylloc = yy_value;
}

#endif
#endif
#endif
