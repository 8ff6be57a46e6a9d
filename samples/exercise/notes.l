AUXILIARY DEFINITIONS
Letter = A | B | ... | Z
Digit  = 0 | 1 | ... | 9

TRANSLATION RULES
BEGIN                    {return 1}
END                      {return 2}
IF                       {return 3}
THEN                     {return 4}
ELSE                     {return 5}
letter(letter | digit)*  {LEXVAL := INSTALL(); return 6}
digit+                   {LEXVAL := INSTALL(); return 7}
<                        {LEXVAL := 1; return 8}
<=                       {LEXVAL := 2; return 8}
=                        {LEXVAL := 3; return 8}
<>                       {LEXVAL := 4; return 8}
>                        {LEXVAL := 5; return 8}
>=                       {LEXVAL := 6; return 8}
