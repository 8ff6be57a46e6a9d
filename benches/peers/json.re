/* JSON for re2c: a NUL after the text stands in for all bounds checks. */

#include "peer.h"

#define FROM (const char *)start
#define TO (const char *)YYCURSOR
#define TOKEN(kind) EMIT(kind); goto next

size_t scan(char *text, size_t length, Token *records) {
    const unsigned char *YYCURSOR = (unsigned char *)text, *YYMARKER, *start;
    Token *out = records;

next:
    start = YYCURSOR;
    /*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:yyfill:enable = 0;

    escape = [\\] (["\\/bfnrt] | "u" [0-9a-fA-F]{4});

    [ \t\r\n]+               { goto next; }
    "true"                   { TOKEN(True); }
    "false"                  { TOKEN(False); }
    "null"                   { TOKEN(Null); }
    "{"                      { TOKEN(LeftBrace); }
    "}"                      { TOKEN(RightBrace); }
    "["                      { TOKEN(LeftBracket); }
    "]"                      { TOKEN(RightBracket); }
    ":"                      { TOKEN(Colon); }
    ","                      { TOKEN(Comma); }
    "-"? ("0" | [1-9][0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)?  { TOKEN(Number); }
    ["] ([^"\\\x00-\x1f] | escape)* ["]  { TOKEN(String); }
    [\x00]                   { return out - records; }
    *                        { TOKEN(Illegal); }
    */
}
