/* Pascal for flex: the text is scanned in place, keywords are rules, no action returns, and there is
 * no REJECT, trailing context or line counting. */

%option noyywrap nounput noinput never-interactive caseless 8bit nodefault
%x BRACES PARENS ASM

%{
#include "peer.h"
#include "pascal.h"
%}

blank     [ \t\n\v\f\r\x1a]
digits    [0-9]+
exponent  e[+-]?{digits}
quoted    '[^'\r\n]*'
code      #({digits}|\$[0-9a-f]+|&[0-7]+|%[01]+)
control   \^[a-z?@\[\\\]^_]
more      ({quoted}|{code}|{control})*
string    ({quoted}|{code}){more}

%%
    int fpc = 1, depth = 0, outer = INITIAL;

<INITIAL,ASM>{
    {blank}+                ;
    "//"[^\r\n]*            ;
    "{"[^{}]*"}"            if (yytext[1] == '$') fpc = stays_fpc(yytext + 2, fpc);
    "{"[^{}]*               depth = 1; outer = YY_START; BEGIN(BRACES);
    "(*"                    depth = 1; outer = YY_START; BEGIN(PARENS);
}

<BRACES>{
    [^{}]+                  ;
    "{"                     depth += fpc;
    "}"                     if (--depth == 0) BEGIN(outer);
}

<PARENS>{
    [^(*]+|[(*]             ;
    "(*"                    depth += fpc;
    "("?"*)"                if (--depth == 0) BEGIN(outer);
}

<ASM>{
    end                     EMIT(End); BEGIN(INITIAL);
    [@.%$&]?[a-z0-9_]+|{quoted}|\"[^"\r\n]*\"|[\x80-\xff]+|.  EMIT(AsmText);
}

and                         EMIT(And);
array                       EMIT(Array);
as                          EMIT(As);
begin                       EMIT(Begin);
case                        EMIT(Case);
class                       EMIT(Class);
const                       EMIT(Const);
constructor                 EMIT(Constructor);
destructor                  EMIT(Destructor);
dispinterface               EMIT(Dispinterface);
div                         EMIT(Div);
do                          EMIT(Do);
downto                      EMIT(Downto);
else                        EMIT(Else);
end                         EMIT(End);
except                      EMIT(Except);
exports                     EMIT(Exports);
file                        EMIT(File);
finalization                EMIT(Finalization);
finally                     EMIT(Finally);
for                         EMIT(For);
function                    EMIT(Function);
goto                        EMIT(Goto);
if                          EMIT(If);
implementation              EMIT(Implementation);
in                          EMIT(In);
inherited                   EMIT(Inherited);
initialization              EMIT(Initialization);
interface                   EMIT(Interface);
is                          EMIT(Is);
label                       EMIT(Label);
library                     EMIT(Library);
mod                         EMIT(Mod);
nil                         EMIT(Nil);
not                         EMIT(Not);
object                      EMIT(Object);
of                          EMIT(Of);
or                          EMIT(Or);
packed                      EMIT(Packed);
procedure                   EMIT(Procedure);
program                     EMIT(Program);
property                    EMIT(Property);
raise                       EMIT(Raise);
record                      EMIT(Record);
repeat                      EMIT(Repeat);
resourcestring              EMIT(Resourcestring);
set                         EMIT(Set);
shl                         EMIT(Shl);
shr                         EMIT(Shr);
string                      EMIT(StringKeyword);
then                        EMIT(Then);
threadvar                   EMIT(Threadvar);
to                          EMIT(To);
try                         EMIT(Try);
type                        EMIT(Type);
unit                        EMIT(Unit);
until                       EMIT(Until);
uses                        EMIT(Uses);
var                         EMIT(Var);
while                       EMIT(While);
with                        EMIT(With);
xor                         EMIT(Xor);
bitpacked                   EMIT(fpc ? Bitpacked : Identifier);
operator                    EMIT(fpc ? Operator : Identifier);
asm                         if (out == records || out[-1].kind != Dot) BEGIN(ASM); EMIT(Asm);
&?[a-z_][a-z0-9_]*          EMIT(Identifier);

{digits}                    EMIT(yyleng < 20 ? Integer : long_integer(FROM, TO));
\$[0-9a-f]+|&[0-7]+|%[01]+  EMIT(Integer);
{digits}\.[.)a-z_]          yyless(yyleng - 2); EMIT(Integer);
{digits}(\.[0-9]*)?{exponent}?  EMIT(Real);

{string}                    EMIT(String);
{string}?'[^'\r\n]*         EMIT(UnclosedString);
\^[a-z_][a-z0-9_]           yyless(1); EMIT(Caret);
{control}{more}             if (starts_string(records, out)) EMIT(String); else { yyless(1); EMIT(Caret); }

"+"                         EMIT(Plus);
"-"                         EMIT(Minus);
"*"                         EMIT(Star);
"/"                         EMIT(Slash);
"="                         EMIT(Equal);
"<>"                        EMIT(NotEqual);
"<"                         EMIT(Less);
"<="                        EMIT(LessEqual);
">"                         EMIT(Greater);
">="                        EMIT(GreaterEqual);
"("                         EMIT(LeftParen);
")"                         EMIT(RightParen);
"["                         EMIT(LeftBracket);
"(."                        EMIT(LeftBracket);
"]"                         EMIT(RightBracket);
".)"                        EMIT(RightBracket);
"."                         EMIT(Dot);
".."                        EMIT(DotDot);
","                         EMIT(Comma);
":"                         EMIT(Colon);
";"                         EMIT(Semicolon);
":="                        EMIT(Assign);
"^"                         EMIT(Caret);
"@"                         EMIT(At);
"+="                        EMIT(PlusAssign);
"-="                        EMIT(MinusAssign);
"*="                        EMIT(StarAssign);
"/="                        EMIT(SlashAssign);
"**"                        EMIT(StarStar);
"><"                        EMIT(SymmetricDifference);
"<<"                        EMIT(ShiftLeft);
">>"                        EMIT(ShiftRight);

\"[^"\r\n]*\"               EMIT(DoubleQuotedString);
[\x80-\xff]+|.              EMIT(IllegalCharacter);
