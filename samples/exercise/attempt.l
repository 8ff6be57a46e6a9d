/* A first attempt at the textbook's language. It has one mistake, which `retract verify` finds. */

letter  [A-Za-z]
digit   [0-9]

%%

[ \t\r\n]+                                  ;

if                                          return IF;
then                                        return THEN;
else                                        return ELSE;
begin                                       return BEGIN;
end                                         return END;
{letter}({letter}|{digit})*                 return IDENTIFIER;

{digit}+                                    return INTEGER;
{digit}+(\.{digit}*)?(E[+-]?{digit}+)?      return REAL;

"<"                                         return LT;
"<="                                        return LE;
"="                                         return EQ;
"<>"                                        return NE;
">"                                         return GT;
">="                                        return GE;

[\x80-\xff]+|.                              return ILLEGAL_CHARACTER;
