/* The preprocessing tokens and keywords of C99, for both flex and retract. For flex, the race turns each `return` into a store. */

%option noyywrap nounput noinput never-interactive 8bit nodefault

%{
#include "peer.h"
%}

%%

([ \t\v\f\r\n]|\\\r?\n)+    ;
"/*"([^*]|\*+[^*/])*\*+"/"  ;
"//".*                      ;
"auto"                      return Auto;
"break"                     return Break;
"case"                      return Case;
"char"                      return Char;
"const"                     return Const;
"continue"                  return Continue;
"default"                   return Default;
"do"                        return Do;
"double"                    return Double;
"else"                      return Else;
"enum"                      return Enum;
"extern"                    return Extern;
"float"                     return Float;
"for"                       return For;
"goto"                      return Goto;
"if"                        return If;
"inline"                    return Inline;
"int"                       return Int;
"long"                      return Long;
"register"                  return Register;
"restrict"                  return Restrict;
"return"                    return Return;
"short"                     return Short;
"signed"                    return Signed;
"sizeof"                    return Sizeof;
"static"                    return Static;
"struct"                    return Struct;
"switch"                    return Switch;
"typedef"                   return Typedef;
"union"                     return Union;
"unsigned"                  return Unsigned;
"void"                      return Void;
"volatile"                  return Volatile;
"while"                     return While;
[a-zA-Z_][a-zA-Z0-9_]*      return Identifier;
\.?[0-9]([0-9a-zA-Z_.]|[eEpP][+-])*  return Number;
L?'([^'\\\n]|\\(.|\n))+'    return Character;
L?\"([^"\\\n]|\\(.|\n))*\"  return String;
"..."                       return Ellipsis;
">>="                       return ShiftRightAssign;
"<<="                       return ShiftLeftAssign;
"+="                        return PlusAssign;
"-="                        return MinusAssign;
"*="                        return StarAssign;
"/="                        return SlashAssign;
"%="                        return PercentAssign;
"&="                        return AndAssign;
"^="                        return XorAssign;
"|="                        return OrAssign;
">>"                        return ShiftRight;
"<<"                        return ShiftLeft;
"++"                        return Increment;
"--"                        return Decrement;
"->"                        return Arrow;
"&&"                        return AndAnd;
"||"                        return OrOr;
"<="                        return LessEqual;
">="                        return GreaterEqual;
"=="                        return Equal;
"!="                        return NotEqual;
"##"                        return Paste;
"#"                         return Hash;
"{"                         return LeftBrace;
"}"                         return RightBrace;
","                         return Comma;
":"                         return Colon;
"="                         return Assign;
"("                         return LeftParen;
")"                         return RightParen;
"["                         return LeftBracket;
"]"                         return RightBracket;
"."                         return Dot;
"&"                         return And;
"!"                         return Not;
"~"                         return Tilde;
"-"                         return Minus;
"+"                         return Plus;
"*"                         return Star;
"/"                         return Slash;
"%"                         return Percent;
"<"                         return Less;
">"                         return Greater;
"^"                         return Xor;
"|"                         return Or;
"?"                         return Question;
";"                         return Semicolon;
.                           return Illegal;
