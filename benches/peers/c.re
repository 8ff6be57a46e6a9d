/* C99 for re2c: a NUL after the text stands in for all bounds checks. */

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

    escape = [\\] [^\x00];

    ([ \t\v\f\r\n] | [\\] [\r]? [\n])+  { goto next; }
    "/" "*" ([^*\x00] | "*"+ [^/*\x00])* "*"+ "/"  { goto next; }
    "//" [^\n\x00]*          { goto next; }
    "auto"                   { TOKEN(Auto); }
    "break"                  { TOKEN(Break); }
    "case"                   { TOKEN(Case); }
    "char"                   { TOKEN(Char); }
    "const"                  { TOKEN(Const); }
    "continue"               { TOKEN(Continue); }
    "default"                { TOKEN(Default); }
    "do"                     { TOKEN(Do); }
    "double"                 { TOKEN(Double); }
    "else"                   { TOKEN(Else); }
    "enum"                   { TOKEN(Enum); }
    "extern"                 { TOKEN(Extern); }
    "float"                  { TOKEN(Float); }
    "for"                    { TOKEN(For); }
    "goto"                   { TOKEN(Goto); }
    "if"                     { TOKEN(If); }
    "inline"                 { TOKEN(Inline); }
    "int"                    { TOKEN(Int); }
    "long"                   { TOKEN(Long); }
    "register"               { TOKEN(Register); }
    "restrict"               { TOKEN(Restrict); }
    "return"                 { TOKEN(Return); }
    "short"                  { TOKEN(Short); }
    "signed"                 { TOKEN(Signed); }
    "sizeof"                 { TOKEN(Sizeof); }
    "static"                 { TOKEN(Static); }
    "struct"                 { TOKEN(Struct); }
    "switch"                 { TOKEN(Switch); }
    "typedef"                { TOKEN(Typedef); }
    "union"                  { TOKEN(Union); }
    "unsigned"               { TOKEN(Unsigned); }
    "void"                   { TOKEN(Void); }
    "volatile"               { TOKEN(Volatile); }
    "while"                  { TOKEN(While); }
    [a-zA-Z_] [a-zA-Z0-9_]*  { TOKEN(Identifier); }
    "."? [0-9] ([0-9a-zA-Z_.] | [eEpP] [+-])*  { TOKEN(Number); }
    "L"? ['] ([^'\\\n\x00] | escape)+ [']  { TOKEN(Character); }
    "L"? ["] ([^"\\\n\x00] | escape)* ["]  { TOKEN(String); }
    "..."                    { TOKEN(Ellipsis); }
    ">>="                    { TOKEN(ShiftRightAssign); }
    "<<="                    { TOKEN(ShiftLeftAssign); }
    "+="                     { TOKEN(PlusAssign); }
    "-="                     { TOKEN(MinusAssign); }
    "*="                     { TOKEN(StarAssign); }
    "/="                     { TOKEN(SlashAssign); }
    "%="                     { TOKEN(PercentAssign); }
    "&="                     { TOKEN(AndAssign); }
    "^="                     { TOKEN(XorAssign); }
    "|="                     { TOKEN(OrAssign); }
    ">>"                     { TOKEN(ShiftRight); }
    "<<"                     { TOKEN(ShiftLeft); }
    "++"                     { TOKEN(Increment); }
    "--"                     { TOKEN(Decrement); }
    "->"                     { TOKEN(Arrow); }
    "&&"                     { TOKEN(AndAnd); }
    "||"                     { TOKEN(OrOr); }
    "<="                     { TOKEN(LessEqual); }
    ">="                     { TOKEN(GreaterEqual); }
    "=="                     { TOKEN(Equal); }
    "!="                     { TOKEN(NotEqual); }
    "##"                     { TOKEN(Paste); }
    "#"                      { TOKEN(Hash); }
    "{"                      { TOKEN(LeftBrace); }
    "}"                      { TOKEN(RightBrace); }
    ","                      { TOKEN(Comma); }
    ":"                      { TOKEN(Colon); }
    "="                      { TOKEN(Assign); }
    "("                      { TOKEN(LeftParen); }
    ")"                      { TOKEN(RightParen); }
    "["                      { TOKEN(LeftBracket); }
    "]"                      { TOKEN(RightBracket); }
    "."                      { TOKEN(Dot); }
    "&"                      { TOKEN(And); }
    "!"                      { TOKEN(Not); }
    "~"                      { TOKEN(Tilde); }
    "-"                      { TOKEN(Minus); }
    "+"                      { TOKEN(Plus); }
    "*"                      { TOKEN(Star); }
    "/"                      { TOKEN(Slash); }
    "%"                      { TOKEN(Percent); }
    "<"                      { TOKEN(Less); }
    ">"                      { TOKEN(Greater); }
    "^"                      { TOKEN(Xor); }
    "|"                      { TOKEN(Or); }
    "?"                      { TOKEN(Question); }
    ";"                      { TOKEN(Semicolon); }
    [\x00]                   { return out - records; }
    *                        { TOKEN(Illegal); }
    */
}
