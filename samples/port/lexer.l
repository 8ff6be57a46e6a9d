/* JSON, as a flex scanner for a Bison parser. lexer.rs is its port. */
%option noyywrap
DIGITS  [0-9]+
%%
[ \t\r]+                ;
\n                      { lines++; }
[][{}:,]                return yytext[0];
true|false              return JSON_BOOL;
null                    return JSON_NULL;
-?(0|[1-9][0-9]*)(\.{DIGITS})?([eE][-+]?{DIGITS})?  return JSON_NUMBER;
\"([^"\\]|\\.)*\"       return JSON_STRING;
