/* Pascal for re2c: a NUL after the text stands in for all bounds checks, and keywords are rules. */

#include "peer.h"
#include "pascal.h"

#define FROM (const char *)start
#define TO (const char *)YYCURSOR
#define TOKEN(kind) EMIT(kind); goto pascal

size_t scan(char *text, size_t length, Token *records) {
    const unsigned char *YYCURSOR = (unsigned char *)text, *YYMARKER, *start;
    Token *out = records;
    int fpc = 1, in_asm = 0, depth;

    /*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:yyfill:enable = 0;

    blank    = [ \t\n\v\f\r\x1a];
    digits   = [0-9]+;
    exponent = 'e' [+-]? digits;
    letter   = [a-zA-Z_];
    quoted   = ['] [^'\r\n\x00]* ['];
    code     = "#" (digits | "$" [0-9a-fA-F]+ | "&" [0-7]+ | "%" [01]+);
    control  = "^" [?-_a-z];
    more     = (quoted | code | control)*;
    string   = (quoted | code) more;
    */

pascal:
    start = YYCURSOR;
    /*!re2c
    blank+                   { goto pascal; }
    "//" [^\r\n\x00]*        { goto pascal; }
    "{$"                     { fpc = stays_fpc(TO, fpc); depth = 1; goto braces; }
    "{"                      { depth = 1; goto braces; }
    "(*"                     { depth = 1; goto parens; }

    'and'                    { TOKEN(And); }
    'array'                  { TOKEN(Array); }
    'as'                     { TOKEN(As); }
    'begin'                  { TOKEN(Begin); }
    'case'                   { TOKEN(Case); }
    'class'                  { TOKEN(Class); }
    'const'                  { TOKEN(Const); }
    'constructor'            { TOKEN(Constructor); }
    'destructor'             { TOKEN(Destructor); }
    'dispinterface'          { TOKEN(Dispinterface); }
    'div'                    { TOKEN(Div); }
    'do'                     { TOKEN(Do); }
    'downto'                 { TOKEN(Downto); }
    'else'                   { TOKEN(Else); }
    'end'                    { TOKEN(End); }
    'except'                 { TOKEN(Except); }
    'exports'                { TOKEN(Exports); }
    'file'                   { TOKEN(File); }
    'finalization'           { TOKEN(Finalization); }
    'finally'                { TOKEN(Finally); }
    'for'                    { TOKEN(For); }
    'function'               { TOKEN(Function); }
    'goto'                   { TOKEN(Goto); }
    'if'                     { TOKEN(If); }
    'implementation'         { TOKEN(Implementation); }
    'in'                     { TOKEN(In); }
    'inherited'              { TOKEN(Inherited); }
    'initialization'         { TOKEN(Initialization); }
    'interface'              { TOKEN(Interface); }
    'is'                     { TOKEN(Is); }
    'label'                  { TOKEN(Label); }
    'library'                { TOKEN(Library); }
    'mod'                    { TOKEN(Mod); }
    'nil'                    { TOKEN(Nil); }
    'not'                    { TOKEN(Not); }
    'object'                 { TOKEN(Object); }
    'of'                     { TOKEN(Of); }
    'or'                     { TOKEN(Or); }
    'packed'                 { TOKEN(Packed); }
    'procedure'              { TOKEN(Procedure); }
    'program'                { TOKEN(Program); }
    'property'               { TOKEN(Property); }
    'raise'                  { TOKEN(Raise); }
    'record'                 { TOKEN(Record); }
    'repeat'                 { TOKEN(Repeat); }
    'resourcestring'         { TOKEN(Resourcestring); }
    'set'                    { TOKEN(Set); }
    'shl'                    { TOKEN(Shl); }
    'shr'                    { TOKEN(Shr); }
    'string'                 { TOKEN(StringKeyword); }
    'then'                   { TOKEN(Then); }
    'threadvar'              { TOKEN(Threadvar); }
    'to'                     { TOKEN(To); }
    'try'                    { TOKEN(Try); }
    'type'                   { TOKEN(Type); }
    'unit'                   { TOKEN(Unit); }
    'until'                  { TOKEN(Until); }
    'uses'                   { TOKEN(Uses); }
    'var'                    { TOKEN(Var); }
    'while'                  { TOKEN(While); }
    'with'                   { TOKEN(With); }
    'xor'                    { TOKEN(Xor); }
    'bitpacked'              { TOKEN(fpc ? Bitpacked : Identifier); }
    'operator'               { TOKEN(fpc ? Operator : Identifier); }
    'asm'                    { in_asm = out == records || out[-1].kind != Dot; EMIT(Asm); goto resume; }
    "&"? letter (letter | [0-9])*  { TOKEN(Identifier); }

    digits                   { TOKEN(TO - FROM < 20 ? Integer : long_integer(FROM, TO)); }
    "$" [0-9a-fA-F]+ | "&" [0-7]+ | "%" [01]+  { TOKEN(Integer); }
    digits "." ([.)] | letter)  { YYCURSOR -= 2; TOKEN(Integer); }
    digits ("." [0-9]*)? exponent?  { TOKEN(Real); }

    string                   { TOKEN(String); }
    string? ['] [^'\r\n\x00]*  { TOKEN(UnclosedString); }
    "^" letter (letter | [0-9])  { YYCURSOR = start + 1; TOKEN(Caret); }
    control more             { if (starts_string(records, out)) { TOKEN(String); } YYCURSOR = start + 1; TOKEN(Caret); }

    "+"                      { TOKEN(Plus); }
    "-"                      { TOKEN(Minus); }
    "*"                      { TOKEN(Star); }
    "/"                      { TOKEN(Slash); }
    "="                      { TOKEN(Equal); }
    "<>"                     { TOKEN(NotEqual); }
    "<"                      { TOKEN(Less); }
    "<="                     { TOKEN(LessEqual); }
    ">"                      { TOKEN(Greater); }
    ">="                     { TOKEN(GreaterEqual); }
    "("                      { TOKEN(LeftParen); }
    ")"                      { TOKEN(RightParen); }
    "["                      { TOKEN(LeftBracket); }
    "(."                     { TOKEN(LeftBracket); }
    "]"                      { TOKEN(RightBracket); }
    ".)"                     { TOKEN(RightBracket); }
    "."                      { TOKEN(Dot); }
    ".."                     { TOKEN(DotDot); }
    ","                      { TOKEN(Comma); }
    ":"                      { TOKEN(Colon); }
    ";"                      { TOKEN(Semicolon); }
    ":="                     { TOKEN(Assign); }
    "^"                      { TOKEN(Caret); }
    "@"                      { TOKEN(At); }
    "+="                     { TOKEN(PlusAssign); }
    "-="                     { TOKEN(MinusAssign); }
    "*="                     { TOKEN(StarAssign); }
    "/="                     { TOKEN(SlashAssign); }
    "**"                     { TOKEN(StarStar); }
    "><"                     { TOKEN(SymmetricDifference); }
    "<<"                     { TOKEN(ShiftLeft); }
    ">>"                     { TOKEN(ShiftRight); }

    ["] [^"\r\n\x00]* ["]    { TOKEN(DoubleQuotedString); }
    [\x00]                   { return out - records; }
    [\x80-\xff]+             { TOKEN(IllegalCharacter); }
    *                        { TOKEN(IllegalCharacter); }
    */

braces:
    /*!re2c
    [^{}\x00]* "{"           { depth += fpc; goto braces; }
    [^{}\x00]* "}"           { if (--depth > 0) goto braces; goto resume; }
    *                        { return out - records; }
    */

parens:
    /*!re2c
    [^(*\x00]+ | [(*]        { goto parens; }
    "(*"                     { depth += fpc; goto parens; }
    "("? "*)"                { if (--depth > 0) goto parens; goto resume; }
    *                        { return out - records; }
    */

resume:
    if (!in_asm) goto pascal;
    start = YYCURSOR;
    /*!re2c
    blank+ | "//" [^\r\n\x00]*  { goto resume; }
    "{"                      { depth = 1; goto braces; }
    "(*"                     { depth = 1; goto parens; }
    'end'                    { in_asm = 0; TOKEN(End); }
    [@.%$&]? (letter | [0-9])+ | quoted | ["] [^"\r\n\x00]* ["] | [\x80-\xff]+  { EMIT(AsmText); goto resume; }
    [\x00]                   { return out - records; }
    *                        { EMIT(AsmText); goto resume; }
    */
}
