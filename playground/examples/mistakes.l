/* Two of these rules can never match. */

%%

[ \t\n]+    ;
[a-z]+      return NAME;
while       return WHILE;
[0-9]+      return INTEGER;
0|1         return BIT;
