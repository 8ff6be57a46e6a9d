//! `retract_diagrams::fortran`.

use std::fmt::Debug;
use std::hash::Hash;
use std::ops::RangeInclusive;
use retract_diagrams::fortran::{Form, Fortran, Kind, LINE_LENGTHS, MAX_STATEMENT_BYTES};
use retract_scanner::{Class, Input, KindId, KindInfo, Language, Lexer, Options, TokenKind};

use crate::checks::*;

variants!(Kind {
    Whitespace, Continuation, Comment, SequenceField, Directive, EndOfStatement, Label, Identifier,
    Integer, Boz, Real, String, Hollerith, EditDescriptor, RepeatCount, True, False, Abstract,
    Accept, Access, AcquiredLock, Action, Advance, All, Allocatable, Allocate, Assign, Assignment,
    Associate, Asynchronous, Automatic, Backspace, Bind, Blank, Block, BlockData, Byte, C, Call,
    Case, Change, Character, Class, Close, Codimension, Common, Complex, Concurrent, Contains,
    Contiguous, Continue, Convert, Critical, Cycle, Data, Deallocate, Decimal, Decode,
    DefaultKeyword, Deferred, Delim, Dimension, Direct, Do, DoubleComplex, DoublePrecision,
    Elemental, Else, ElseIf, ElseWhere, Encode, Encoding, End, EndAssociate, EndBlock, EndBlockData,
    EndCritical, EndDo, EndEnum, EndFile, EndForall, EndFunction, EndIf, EndInterface, EndModule,
    EndProcedure, EndProgram, EndSelect, EndSubmodule, EndSubroutine, EndTeam, EndType, EndWhere,
    Entry, Enum, Enumerator, Eor, Equivalence, ErrKeyword, Errmsg, Error, Event, Exist, Exit,
    Extends, External, Fail, File, Final, Flush, Fmt, Forall, Form, Format, Formatted, Function,
    Generic, GoTo, Id, If, Image, Images, Implicit, Import, Impure, In, InOut, Include, Inquire,
    IntegerKeyword, Intent, Interface, Intrinsic, Iolength, Iomsg, Iostat, Is, KindKeyword, Len,
    Local, LocalInit, Lock, Logical, Memory, Module, Mold, Name, Named, Namelist, NewIndex, Newunit,
    Nextrec, Nml, NonIntrinsic, NonOverridable, NonRecursive, NoneKeyword, Nopass, Nullify, Number,
    Only, Open, Opened, Operator, Optional, Out, Pad, Parameter, Pass, Pause, Pending, Pointer, Pos,
    Position, Post, Print, Private, Procedure, Program, Protected, Public, Pure, Rank, Read,
    Readwrite, RealKeyword, Rec, Recl, Recursive, ResultKeyword, Return, Rewind, Round, Save,
    SelectCase, SelectRank, SelectType, Sequence, Sequential, Shared, Sign, Size, Source, Stat,
    Static, Status, Stop, Stream, Submodule, Subroutine, Sync, Target, Team, Then, To, Type,
    Unformatted, Unit, Unlock, UntilCount, Use, Value, Volatile, Wait, Where, While, Write, Plus,
    Minus, Star, Slash, Power, Concatenate, EqualEqual, NotEqual, Less, LessEqual, Greater,
    GreaterEqual, DotEq, DotNe, DotLt, DotLe, DotGt, DotGe, Not, And, Or, Eqv, Neqv, Xor,
    DefinedOperator, LeftParen, RightParen, LeftBracket, RightBracket, ParenSlash, SlashParen,
    Equal, Arrow, Comma, Colon, DoubleColon, Percent, DotDot, KindPrefix, IllegalCharacter,
    UnclosedString, UnclosedOperator, ShortHollerith, MalformedNumber, MalformedBoz,
    UnknownDescriptor, BadLabel, MisplacedLabel, LabelledContinuation, NothingToContinue,
    MissingContinuation, CutStatement, FixedFormComment, FixedFormContinuation, NotFortran77,
});
const _: &'static [Kind] = Kind::ALL;
const _: &'static [KindInfo] = Kind::INFO;
const _: fn(Kind) -> KindId = Kind::id;
const fn kind_id(this: Kind) -> KindId { Kind::id(this) }
const _: fn(Kind) -> &'static str = Kind::name;
const fn kind_name(this: Kind) -> &'static str { Kind::name(this) }
const _: fn(Kind) -> Class = Kind::class;
const fn kind_class(this: Kind) -> Class { Kind::class(this) }
const _: fn(Kind) -> Option<&'static str> = Kind::spelling;
const fn kind_spelling(this: Kind) -> Option<&'static str> { Kind::spelling(this) }
implements!(Kind: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + TokenKind +
    AutoTraits);

const _: usize = MAX_STATEMENT_BYTES;
const _: RangeInclusive<usize> = LINE_LENGTHS;

numbered!(Form { Fixed, Free });
implements!(Form: Clone + Copy + Debug + PartialEq + Eq + AutoTraits);

const _: fn(Form) -> Fortran = Fortran::new;
const _: fn(Fortran, Option<usize>) -> Fortran = Fortran::line_length;
const _: fn(Fortran, bool) -> Fortran = Fortran::strict;
fn fortran_lexer<'a>() {
    let _: fn(Fortran, Input<'a>, &Options) -> Lexer<'a, Kind> = Fortran::lexer;
}
implements!(Fortran: Clone + Copy + Debug + Language + AutoTraits);
