/* DO is a keyword only if a comma follows. */

name  [A-Z][A-Z0-9]*

%%

\n                            ;
DO/[0-9]+{name}=[A-Z0-9]+,    return DO;
{name}                        return NAME;
[0-9]+(\.[0-9]*)?             return NUMBER;
.                             return SIGN;
