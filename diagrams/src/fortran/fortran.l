/* Fortran, in either form, with a start condition for each place in a statement.
 *
 * The rules see one statement at a time, without comments, continuation marks or Hollerith
 * constants. The layer, which all engines share, skips blanks and chooses the condition for each
 * token. To the four conditions for keywords it shows only the letters that might be one.
 */

%option caseless
%x expression digits format statement attribute specifier clause

letter          [a-z]
number          [0-9]+
name            [a-z_$][a-z0-9_$]*
kind            _[a-z0-9_$]+

    /* Only a point that no letter follows may end a mantissa: 1.eq.2 starts with an integer. */
fraction        {number}?\.{number}
exponent        [edq][+-]?{number}
real            ({fraction}|{number}\.){exponent}?|{number}{exponent}

single          '[^'\n]*
double          \"[^"\n]*
string          ({single}')+|({double}\")+
unclosed        ({single}')*{single}|({double}\")*{double}

binary          [01 ]+
octal           [0-7 ]+
hexadecimal     [0-9a-f ]+

width           {number}(\.{number})?

%%

    /* Names and constants. */

<expression>{
    {name}                        return Identifier;
    ({name}?|{number})_/['"]      return KindPrefix;

    {number}({kind})?             return Integer;
    {number}/\.{letter}           return Integer;
    {real}({kind})?               return Real;
    ({number}|{real})_            return MalformedNumber;
    ({number}|{fraction})[edq][+-]?  return MalformedNumber;
    {number}\.[edq][+-]           return MalformedNumber;

    b('{binary}'|\"{binary}\")    return Boz;
    o('{octal}'|\"{octal}\")      return Boz;
    [zx]('{hexadecimal}'|\"{hexadecimal}\")  return Boz;
    [bozx]({single}'|{double}\")  return MalformedBoz;
    [bozx]({single}|{double})     return UnclosedString;
}

<expression,format>{
    {string}                      return String;
    {unclosed}                    return UnclosedString;
}

    /* A label after DO or ASSIGN, or a length after a star: a name may follow at once. */

<digits>{number}                  return Integer;

    /* Operators and delimiters. */

<expression>{
    ".eq."                        return DotEq;
    ".ne."                        return DotNe;
    ".lt."                        return DotLt;
    ".le."                        return DotLe;
    ".gt."                        return DotGt;
    ".ge."                        return DotGe;
    ".not."                       return Not;
    ".and."                       return And;
    ".or."                        return Or;
    ".eqv."                       return Eqv;
    ".neqv."                      return Neqv;
    ".xor."                       return Xor;
    ".true."                      return True;
    ".false."                     return False;
    \.{letter}+\.                 return DefinedOperator;
    \.{letter}+                   return UnclosedOperator;

    "+"                           return Plus;
    "-"                           return Minus;
    "**"                          return Power;
    "//"                          return Concatenate;
    "=="                          return EqualEqual;
    "/="                          return NotEqual;
    "<"                           return Less;
    "<="                          return LessEqual;
    ">"                           return Greater;
    ">="                          return GreaterEqual;
    "["                           return LeftBracket;
    "]"                           return RightBracket;
    "(/"                          return ParenSlash;
    "/)"                          return SlashParen;
    "="                           return Equal;
    "=>"                          return Arrow;
    "::"                          return DoubleColon;
    "%"                           return Percent;
    ".."                          return DotDot;
}

<expression,format>{
    "("                           return LeftParen;
    ")"                           return RightParen;
    ","                           return Comma;
    ":"                           return Colon;
    "*"                           return Star;
    "/"                           return Slash;
}

    /* Formats. */

<format>{
    {number}                      return RepeatCount;
    ([abdfilozq]|t[lr]?|dt){width}?  return EditDescriptor;
    (e[nsx]?|g)({width}|{number}\.{number}e{number})?  return EditDescriptor;
    {number}?x|([+-]?{number})?p  return EditDescriptor;
    s[ps]?|b[nz]|d[cp]|r[udznpc]  return EditDescriptor;
    at|lz[ps]?                    return EditDescriptor;
    a/t[0-9lr]                    return EditDescriptor;
    l/z[0-9]                      return EditDescriptor;
    [$\\]                         return EditDescriptor;
    {letter}|[+-]{number}?        return UnknownDescriptor;
}

    /* Keywords, before the words that are none. */

<statement>{
    abstract                      return Abstract;
    accept                        return Accept;
    allocatable                   return Allocatable;
    allocate                      return Allocate;
    assign                        return Assign;
    associate                     return Associate;
    asynchronous                  return Asynchronous;
    automatic                     return Automatic;
    backspace                     return Backspace;
    bind                          return Bind;
    block                         return Block;
    blockdata                     return BlockData;
    byte                          return Byte;
    call                          return Call;
    case                          return Case;
    change                        return Change;
    character                     return Character;
    class                         return Class;
    classof                       return ClassOf;
    close                         return Close;
    codimension                   return Codimension;
    common                        return Common;
    complex                       return Complex;
    contains                      return Contains;
    contiguous                    return Contiguous;
    continue                      return Continue;
    critical                      return Critical;
    cycle                         return Cycle;
    data                          return Data;
    deallocate                    return Deallocate;
    decode                        return Decode;
    definefile                    return DefineFile;
    delete                        return Delete;
    dimension                     return Dimension;
    do                            return Do;
    doublecomplex                 return DoubleComplex;
    doubleprecision               return DoublePrecision;
    elemental                     return Elemental;
    else                          return Else;
    elseif                        return ElseIf;
    elsewhere                     return ElseWhere;
    encode                        return Encode;
    end                           return End;
    endassociate                  return EndAssociate;
    endblock                      return EndBlock;
    endblockdata                  return EndBlockData;
    endcritical                   return EndCritical;
    enddo                         return EndDo;
    endenum                       return EndEnum;
    endfile                       return EndFile;
    endforall                     return EndForall;
    endfunction                   return EndFunction;
    endif                         return EndIf;
    endinterface                  return EndInterface;
    endmap                        return EndMap;
    endmodule                     return EndModule;
    endprocedure                  return EndProcedure;
    endprogram                    return EndProgram;
    endselect                     return EndSelect;
    endstructure                  return EndStructure;
    endsubmodule                  return EndSubmodule;
    endsubroutine                 return EndSubroutine;
    endteam                       return EndTeam;
    endtype                       return EndType;
    endunion                      return EndUnion;
    endwhere                      return EndWhere;
    entry                         return Entry;
    enum                          return Enum;
    enumeration                   return Enumeration;
    enumerator                    return Enumerator;
    equivalence                   return Equivalence;
    error                         return Error;
    event                         return Event;
    exit                          return Exit;
    external                      return External;
    fail                          return Fail;
    final                         return Final;
    find                          return Find;
    flush                         return Flush;
    forall                        return Forall;
    form                          return Form;
    format                        return Format;
    function                      return Function;
    generic                       return Generic;
    goto                          return GoTo;
    if                            return If;
    implicit                      return Implicit;
    import                        return Import;
    impure                        return Impure;
    include                       return Include;
    inquire                       return Inquire;
    integer                       return IntegerKeyword;
    intent                        return Intent;
    interface                     return Interface;
    intrinsic                     return Intrinsic;
    lock                          return Lock;
    logical                       return Logical;
    map                           return Map;
    module                        return Module;
    namelist                      return Namelist;
    non_recursive                 return NonRecursive;
    notify                        return Notify;
    nullify                       return Nullify;
    open                          return Open;
    optional                      return Optional;
    options                       return OptionsKeyword;
    parameter                     return Parameter;
    pause                         return Pause;
    pointer                       return Pointer;
    print                         return Print;
    private                       return Private;
    procedure                     return Procedure;
    program                       return Program;
    protected                     return Protected;
    public                        return Public;
    pure                          return Pure;
    rank                          return Rank;
    read                          return Read;
    real                          return RealKeyword;
    record                        return Record;
    recursive                     return Recursive;
    return                        return Return;
    rewind                        return Rewind;
    rewrite                       return Rewrite;
    save                          return Save;
    selectcase                    return SelectCase;
    selectrank                    return SelectRank;
    selecttype                    return SelectType;
    sequence                      return Sequence;
    simple                        return Simple;
    static                        return Static;
    stop                          return Stop;
    structure                     return Structure;
    submodule                     return Submodule;
    subroutine                    return Subroutine;
    sync                          return Sync;
    target                        return Target;
    type                          return Type;
    typeof                        return TypeOf;
    union                         return Union;
    unlock                        return Unlock;
    use                           return Use;
    value                         return Value;
    virtual                       return Virtual;
    volatile                      return Volatile;
    wait                          return Wait;
    where                         return Where;
    write                         return Write;
}

<attribute>{
    abstract                      return Abstract;
    allocatable                   return Allocatable;
    asynchronous                  return Asynchronous;
    automatic                     return Automatic;
    bind                          return Bind;
    codimension                   return Codimension;
    contiguous                    return Contiguous;
    deferred                      return Deferred;
    dimension                     return Dimension;
    extends                       return Extends;
    external                      return External;
    intent                        return Intent;
    intrinsic                     return Intrinsic;
    non_intrinsic                 return NonIntrinsic;
    non_overridable               return NonOverridable;
    nopass                        return Nopass;
    optional                      return Optional;
    parameter                     return Parameter;
    pass                          return Pass;
    pointer                       return Pointer;
    private                       return Private;
    protected                     return Protected;
    public                        return Public;
    rank                          return Rank;
    save                          return Save;
    static                        return Static;
    target                        return Target;
    value                         return Value;
    volatile                      return Volatile;
}

<specifier>{
    access                        return Access;
    acquired_lock                 return AcquiredLock;
    action                        return Action;
    advance                       return Advance;
    associatevariable             return AssociateVariable;
    asynchronous                  return Asynchronous;
    blank                         return Blank;
    blocksize                     return BlockSize;
    buffercount                   return BufferCount;
    carriagecontrol               return CarriageControl;
    convert                       return Convert;
    decimal                       return Decimal;
    defaultfile                   return DefaultFile;
    delim                         return Delim;
    direct                        return Direct;
    disp                          return Disp;
    dispose                       return Dispose;
    encoding                      return Encoding;
    end                           return End;
    eor                           return Eor;
    err                           return ErrKeyword;
    errmsg                        return Errmsg;
    exist                         return Exist;
    extendsize                    return ExtendSize;
    file                          return File;
    fmt                           return Fmt;
    form                          return Form;
    formatted                     return Formatted;
    id                            return Id;
    initialsize                   return InitialSize;
    iolength                      return Iolength;
    iomsg                         return Iomsg;
    iostat                        return Iostat;
    key                           return Key;
    keyeq                         return KeyEq;
    keyge                         return KeyGe;
    keygt                         return KeyGt;
    keyid                         return KeyId;
    kind                          return KindKeyword;
    leading_zero                  return LeadingZero;
    len                           return Len;
    maxrec                        return MaxRec;
    mold                          return Mold;
    name                          return Name;
    named                         return Named;
    new_index                     return NewIndex;
    newunit                       return Newunit;
    nextrec                       return Nextrec;
    nml                           return Nml;
    notify                        return Notify;
    number                        return Number;
    opened                        return Opened;
    organization                  return Organization;
    pad                           return Pad;
    pending                       return Pending;
    pos                           return Pos;
    position                      return Position;
    quiet                         return Quiet;
    read                          return Read;
    readwrite                     return Readwrite;
    rec                           return Rec;
    recl                          return Recl;
    recordsize                    return RecordSize;
    recordtype                    return RecordType;
    round                         return Round;
    sequential                    return Sequential;
    share                         return Share;
    sign                          return Sign;
    size                          return Size;
    source                        return Source;
    stat                          return Stat;
    status                        return Status;
    stream                        return Stream;
    team                          return Team;
    team_number                   return TeamNumber;
    type                          return Type;
    unformatted                   return Unformatted;
    unit                          return Unit;
    until_count                   return UntilCount;
    useropen                      return UserOpen;
    write                         return Write;
}

<clause>{
    all                           return All;
    assignment                    return Assignment;
    c                             return C;
    concurrent                    return Concurrent;
    default                       return DefaultKeyword;
    external                      return External;
    formatted                     return Formatted;
    image                         return Image;
    images                        return Images;
    in                            return In;
    inout                         return InOut;
    is                            return Is;
    local                         return Local;
    local_init                    return LocalInit;
    memory                        return Memory;
    none                          return NoneKeyword;
    noshared                      return NoShared;
    nospanblocks                  return NoSpanBlocks;
    only                          return Only;
    operator                      return Operator;
    out                           return Out;
    post                          return Post;
    read                          return Read;
    readonly                      return ReadOnly;
    reduce                        return Reduce;
    result                        return ResultKeyword;
    shared                        return Shared;
    team                          return Team;
    then                          return Then;
    to                            return To;
    type                          return Type;
    unformatted                   return Unformatted;
    wait                          return Wait;
    while                         return While;
    write                         return Write;
}

<statement,attribute,specifier,clause>[a-z_]+  return Identifier;

<expression,format>[\x80-\xff]+   return IllegalCharacter;
<*>.|\n                           return IllegalCharacter;
