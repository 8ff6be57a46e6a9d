/* Rules that read far beyond their tokens, so that a plain scanner would take quadratic time. */

%option token-type=u8

%%

a                       return 1;
a*b                     return 2;
c/c*d                   return 3;
e+/[ef]*g               return 4;
"/*"([^*]|\*+[^*/])*\*+"/"  ;
(hhhhhhhhhhh)*i         return 5;
(j|j[jk]*z)/[jk]*l      return 6;
.                       return 0;
