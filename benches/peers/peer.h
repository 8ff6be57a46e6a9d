/* What the flex and re2c scanners share. The race writes kinds.h, which numbers the kinds. */

#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>

#include "kinds.h"

typedef struct {
    uint32_t kind, start, end;
} Token;

/* Stores the tokens of a text that two NULs follow, and counts them. flex writes to the text, and
 * restores it. */
__attribute__((visibility("default"))) size_t scan(char *text, size_t length, Token *records);

/* Each scanner has `text` and `out`, and defines FROM and TO as the ends of the lexeme. */
#define EMIT(kind) (*out++ = (Token){kind, (uint32_t)(FROM - text), (uint32_t)(TO - text)})

#ifdef FLEX_SCANNER
#define FROM yytext
#define TO (yytext + yyleng)
#define YY_DECL static Token *run(char *text, Token *records, Token *out)
#define yyterminate() return out

YY_DECL;

size_t scan(char *text, size_t length, Token *records) {
    yy_scan_buffer(text, length + 2);
    Token *end = run(text, records, records);
    yylex_destroy();
    return end - records;
}
#endif
