/* JSON, for both flex and retract. For flex, the race turns each `return` into a store. */

%option noyywrap nounput noinput never-interactive 8bit nodefault

%{
#include "peer.h"
%}

escape  \\(["\\/bfnrt]|u[0-9a-fA-F]{4})

%%

[ \t\r\n]+                  ;
"true"                      return True;
"false"                     return False;
"null"                      return Null;
"{"                         return LeftBrace;
"}"                         return RightBrace;
"["                         return LeftBracket;
"]"                         return RightBracket;
":"                         return Colon;
","                         return Comma;
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?  return Number;
\"([^"\\\x00-\x1f]|{escape})*\"  return String;
.                           return Illegal;
