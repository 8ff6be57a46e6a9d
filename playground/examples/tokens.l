/* The tokens of a small language. */

letter  [A-Za-z]
digit   [0-9]
number  {digit}+(\.{digit}+)?(E[+-]?{digit}+)?

%%

[ \t\n]+                      ;
"{"[^}]*"}"                   ;
if                            return IF;
then                          return THEN;
else                          return ELSE;
{letter}({letter}|{digit})*   return ID;
{number}                      return NUMBER;
"<"|"<="|"="|"<>"|">"|">="    return RELOP;
":="                          return ASSIGN;
.                             return ILLEGAL;
