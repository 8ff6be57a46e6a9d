/* The language of the textbook's chapter on lexical analysis. */

delim       [ \t\n\r]
letter      [A-Za-z]
digit       [0-9]
digits      {digit}+

%%

{delim}+                                    return Whitespace;

if                                          return If;
then                                        return Then;
else                                        return Else;
begin                                       return Begin;
end                                         return End;
{letter}({letter}|{digit})*                 return Identifier;

{digits}                                    return Integer;
{digits}(\.{digits})?(E[+-]?{digits})?      return Real;

"<"                                         return LT;
"<="                                        return LE;
"="                                         return EQ;
"<>"                                        return NE;
">"                                         return GT;
">="                                        return GE;

[\x80-\xff]+|.                              return IllegalCharacter;
