/* Pascal, with a start condition for each dialect and one for the inside of an asm block.
 *
 * The rules cover what is regular. The layer, which all engines share, switches between the
 * conditions and finishes nested comments, ^G and multi-line strings.
 */

%option caseless
%x iso turbo fpc delphi asm

blank           [ \t\n\v\f\r\x1a]
letter          [a-z]
digit           [0-9]
word            [a-z_][a-z0-9_]*

digits          {digit}+
exponent        e[+-]?{digits}
mantissa        {digits}(\.{digits})?
    /* Delphi allows 2_500. */
groups          {digit}[0-9_]*
grouped         {groups}(\.{groups})?
    /* What is left of an exponent that has no digits. */
no_exponent     e([+-]|([a-z_][a-z0-9_]*)?)

quoted          '[^'\r\n]*'
unclosed        '[^'\r\n]*
code            #({digits}|\$[0-9a-f]+|&[0-7]+|%[01]+)
control         \^[a-z?@\[\\\]^_]
string          ({quoted}|{code})({quoted}|{code}|{control})*

    /* The inside of a comment, up to any stars that might close it. */
iso_inside      ([^*}]|\*+[^*)}])*
flat_inside     ([^*]|\*+[^*)])*
    /* The same, but with no second opener. */
nesting_inside  ([^*(]|\**\(+[^*(]|\*+[^*()])*

%%

<*>{blank}+                       return Whitespace;

    /* Reserved words, before the identifiers that they would otherwise be. */

<iso,turbo,fpc,delphi>{
    and                           return And;
    array                         return Array;
    begin                         return Begin;
    case                          return Case;
    const                         return Const;
    div                           return Div;
    do                            return Do;
    downto                        return Downto;
    else                          return Else;
    end                           return End;
    file                          return File;
    for                           return For;
    function                      return Function;
    goto                          return Goto;
    if                            return If;
    in                            return In;
    label                         return Label;
    mod                           return Mod;
    nil                           return Nil;
    not                           return Not;
    of                            return Of;
    or                            return Or;
    packed                        return Packed;
    procedure                     return Procedure;
    program                       return Program;
    record                        return Record;
    repeat                        return Repeat;
    set                           return Set;
    then                          return Then;
    to                            return To;
    type                          return Type;
    until                         return Until;
    var                           return Var;
    while                         return While;
    with                          return With;
}

<turbo,fpc,delphi>{
    asm                           return Asm;
    constructor                   return Constructor;
    destructor                    return Destructor;
    exports                       return Exports;
    implementation                return Implementation;
    inherited                     return Inherited;
    interface                     return Interface;
    library                       return Library;
    object                        return Object;
    shl                           return Shl;
    shr                           return Shr;
    string                        return StringKeyword;
    unit                          return Unit;
    uses                          return Uses;
    xor                           return Xor;
}

<fpc,delphi>{
    as                            return As;
    class                         return Class;
    dispinterface                 return Dispinterface;
    except                        return Except;
    finalization                  return Finalization;
    finally                       return Finally;
    initialization                return Initialization;
    is                            return Is;
    property                      return Property;
    raise                         return Raise;
    resourcestring                return Resourcestring;
    threadvar                     return Threadvar;
    try                           return Try;
}

<fpc>{
    bitpacked                     return Bitpacked;
    operator                      return Operator;
}

    /* Identifiers. */

<iso>{letter}({letter}|{digit})*  return Identifier;
<iso>{word}                       return ForeignName;
<turbo,fpc,delphi>{word}          return Identifier;
<fpc,delphi>&{word}               return Identifier;
<iso,turbo>&{word}                return ForeignName;

    /* Decimal numbers. */

<iso,turbo,fpc>{
    {digits}                      return Integer;
    {mantissa}{exponent}?         return Real;
}

    /* ISO 7185 wants a separator between a number and a word. */
<iso>{mantissa}{exponent}?{word}  return MalformedNumber;
<iso,turbo,fpc>{mantissa}{no_exponent}  return MalformedNumber;

    /* In Free Pascal 7. is a real, except in 7..9, (.7.) and 7.ToString. */
<fpc>{
    {digits}\.{exponent}?         return Real;
    {digits}/\.[.)a-z_]           return Integer;
}

<delphi>{
    {groups}                      return Integer;
    {grouped}(e[+-]?{groups})?    return Real;
    {grouped}{no_exponent}        return MalformedNumber;
}

    /* Numbers in other bases. */

<turbo,fpc>\$[0-9a-f]+            return Integer;
<fpc>&[0-7]+|%[01]+               return Integer;
<delphi>{
    \$[0-9a-f][0-9a-f_]*          return Integer;
    &[0-7][0-7_]*|%[01][01_]*     return Integer;
    [&%]{groups}                  return MalformedNumber;
}
<fpc>[&%]{digits}                 return MalformedNumber;
<iso>\$[0-9a-f]+                  return ForeignNumber;
<iso,turbo>[&%]{digits}           return ForeignNumber;

    /* Strings. A doubled quote reads as two quoted parts with nothing between them. */

<iso>{
    {quoted}+                     return String;
    {quoted}*{unclosed}           return UnclosedString;
    {code}                        return ForeignCharacter;
}

<turbo,fpc,delphi>{
    {string}                      return String;
    {string}?{unclosed}           return UnclosedString;
}

<iso,turbo,fpc,delphi>\"[^"\r\n]*\"  return DoubleQuotedString;

    /* Comments. In ISO 7185 the two pairs of brackets are the same. */

<iso>{
    ("{"|"(*"){iso_inside}(\**"}"|\*+")")  return Comment;
    ("{"|"(*"){iso_inside}\**     return UnclosedComment;
    "//"[^\r\n]*                  return ForeignComment;
}

<turbo,delphi>{
    "{$"[^}]*"}"                  return Directive;
    "{"[^}]*"}"                   return Comment;
    "{"[^}]*                      return UnclosedComment;
    "(*$"{flat_inside}\*+")"      return Directive;
    "(*"{flat_inside}\*+")"       return Comment;
    "(*"{flat_inside}\**          return UnclosedComment;
}

<fpc,asm>{
    "{$"[^{}]*"}"                 return Directive;
    "{"[^{}]*"}"                  return Comment;
    "{"[^{}]*"{"                  return NestedComment;
    "{"[^{}]*                     return UnclosedComment;
    "(*$"{nesting_inside}\*+")"   return Directive;
    "(*"{nesting_inside}\*+")"    return Comment;
    "(*"{nesting_inside}\**\(+\*  return NestedComment;
    "(*"{nesting_inside}\**\(*    return UnclosedComment;
}

<turbo,fpc,delphi,asm>"//"[^\r\n]*  return Comment;

    /* Operators and delimiters. */

<iso,turbo,fpc,delphi>{
    "+"                           return Plus;
    "-"                           return Minus;
    "*"                           return Star;
    "/"                           return Slash;
    "="                           return Equal;
    "<>"                          return NotEqual;
    "<"                           return Less;
    "<="                          return LessEqual;
    ">"                           return Greater;
    ">="                          return GreaterEqual;
    "("                           return LeftParen;
    ")"                           return RightParen;
    "["|"(."                      return LeftBracket;
    "]"|".)"                      return RightBracket;
    "."                           return Dot;
    ".."                          return DotDot;
    ","                           return Comma;
    ":"                           return Colon;
    ";"                           return Semicolon;
    ":="                          return Assign;
    "^"                           return Caret;
}

<iso>"@"                          return Caret;
<turbo,fpc,delphi>"@"             return At;

<fpc>{
    "+="                          return PlusAssign;
    "-="                          return MinusAssign;
    "*="                          return StarAssign;
    "/="                          return SlashAssign;
    "**"                          return StarStar;
    "><"                          return SymmetricDifference;
    "<<"                          return ShiftLeft;
    ">>"                          return ShiftRight;
}

<iso,turbo,fpc,delphi>[\x80-\xff]+|.  return IllegalCharacter;

    /* Assembly code is not Pascal. Only its end matters, which @end and "end" are not. */

<asm>{
    end                           return End;
    [@.%$&]?[a-z0-9_]+            return AsmText;
    {quoted}|\"[^"\r\n]*\"        return AsmText;
    [\x80-\xff]+|.                return AsmText;
}
