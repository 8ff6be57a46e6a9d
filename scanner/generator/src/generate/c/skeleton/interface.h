/* The types, and the functions for buffers. Several scanners' headers may meet in one file. */

#ifndef FLEX_SCANNER
#define FLEX_SCANNER
#define YY_FLEX_MAJOR_VERSION 2
#define YY_FLEX_MINOR_VERSION 6
#define YY_FLEX_SUBMINOR_VERSION 4
#endif

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef YY_BUF_SIZE
#define YY_BUF_SIZE 65536
#endif

#if OPTION(reentrant)
#ifndef YY_TYPEDEF_YY_SCANNER_T
#define YY_TYPEDEF_YY_SCANNER_T
typedef void *yyscan_t;
#endif

#endif
#ifndef YY_TYPEDEF_YY_SIZE_T
#define YY_TYPEDEF_YY_SIZE_T
typedef size_t yy_size_t;
#endif

#ifndef YY_TYPEDEF_YY_BUFFER_STATE
#define YY_TYPEDEF_YY_BUFFER_STATE
typedef struct yy_buffer_state *YY_BUFFER_STATE;
#endif

/*  yy_ch_buf       yytext     yy_c_buf_p     yy_n_chars      yy_buf_size
 *  | scanned       | token    | not scanned  | NUL, then room |
 *
 * The layout is not flex's. It has its own guard, so that a header of flex's cannot replace it.
 */
#ifndef YY_RETRACT_BUFFER_STATE
#define YY_RETRACT_BUFFER_STATE
#define YY_STRUCT_YY_BUFFER_STATE
struct yy_buffer_state {
    FILE *yy_input_file;
    char *yy_ch_buf;
    char *yy_buf_pos; /* Where scanning goes on, while another buffer is current. */
    size_t yy_buf_size;
    size_t yy_n_chars;
    int yy_is_our_buffer; /* If not, yy_ch_buf is the caller's, and has no padding. */
    int yy_is_interactive;
    int yy_at_bol;
    int yy_bs_lineno;
    int yy_bs_column;
    int yy_fill_buffer; /* Whether there is a file to read, or only what is in memory. */
    int yy_buffer_status;
    int64_t yy_origin;       /* The offset of yy_ch_buf in the input. */
    struct yy_memo *yy_memo; /* What earlier scans found out about the input from yy_memo_at on. */
    int64_t yy_memo_at;
};
#endif

#if !OPTION(reentrant)
extern FILE *yyin, *yyout;
#if OPTION(array)
extern char yytext[];
#else
extern char *yytext;
#endif
extern int yyleng, yylineno, yy_flex_debug;

#endif
void yyrestart(FILE *, yyscan_t yyscanner);
YY_BUFFER_STATE yy_create_buffer(FILE *, int, yyscan_t yyscanner);
void yy_delete_buffer(YY_BUFFER_STATE, yyscan_t yyscanner);
void yy_flush_buffer(YY_BUFFER_STATE, yyscan_t yyscanner);
void yy_switch_to_buffer(YY_BUFFER_STATE, yyscan_t yyscanner);
void yypush_buffer_state(YY_BUFFER_STATE, yyscan_t yyscanner);
void yypop_buffer_state(yyscan_t yyscanner);
YY_BUFFER_STATE yy_scan_buffer(char *, yy_size_t, yyscan_t yyscanner);
YY_BUFFER_STATE yy_scan_bytes(const char *, int, yyscan_t yyscanner);
YY_BUFFER_STATE yy_scan_string(const char *, yyscan_t yyscanner);

void *yyalloc(yy_size_t, yyscan_t yyscanner);
void *yyrealloc(void *, yy_size_t, yyscan_t yyscanner);
void yyfree(void *, yyscan_t yyscanner);
