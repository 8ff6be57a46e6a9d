//! `retract_scanner`.

use std::borrow::Cow;
use std::fmt::Debug;
use std::hash::Hash;
use std::io::Read;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;
use retract_scanner::{
    Batch, Class, Engine, Excerpt, Input, Instructions, Keywords, KindId, KindInfo, Language, Layer,
    Lexer, MAX_TOKEN_BYTES, Matcher, Options, Position, Problem, Scan, Symbol, SymbolTable, Token,
    TokenKind, Value, Watch, Window, decode, illegal_character, kinds,
};
use retract_scanner::diagram::Mode;
use retract_scanner::table::Tables;

use crate::checks::*;

const _: fn(&Batch) -> &[KindId] = Batch::kinds;
const _: fn(&Batch, usize) -> Token = Batch::token;
const _: fn(&mut Batch, usize, KindId) = Batch::relabel;
const _: fn(&mut Batch, &[usize]) = Batch::remove;
implements!(Batch: Debug + AutoTraits);

fn input_memory<'a, T1: AsRef<[u8]> + ?Sized + 'a>() {
    let _: fn(&'a T1) -> Input<'a> = Input::<'a>::memory;
}
fn input_stream<'a, T1: Read + 'a>() {
    let _: fn(T1) -> Input<'a> = Input::<'a>::stream;
}
fn input_stream_with_half_size<'a, T1: Read + 'a>() {
    let _: fn(T1, usize) -> Input<'a> = Input::<'a>::stream_with_half_size;
}
fn input<'a>() {
    let _: fn(&mut Input<'a>) -> Option<u8> = Input::<'a>::advance;
    let _: fn(&mut Input<'a>, usize) = Input::<'a>::retract;
    let _: fn(&mut Input<'a>) = Input::<'a>::fail;
    let _: fn(&mut Input<'a>) = Input::<'a>::begin;
    let _: for<'s> fn(&'s Input<'a>) -> Cow<'s, [u8]> = Input::<'a>::lexeme;
    let _: fn(&Input<'a>) -> u64 = Input::<'a>::lexeme_begin;
    let _: fn(&Input<'a>) -> u64 = Input::<'a>::offset;
    let _: for<'s> fn(&'s mut Input<'a>) -> &'s [u8] = Input::<'a>::ahead;
    let _: fn(&mut Input<'a>, usize) = Input::<'a>::skip;
    let _: fn(&mut Input<'a>, u64) -> Option<u8> = Input::<'a>::byte_at;
    let _: fn(&Input<'a>) -> bool = Input::<'a>::at_line_start;
    let _: for<'s> fn(&'s Input<'a>, Range<u64>) -> Cow<'s, [u8]> = Input::<'a>::slice;
    let _: for<'s> fn(&'s Input<'a>) -> Option<[(u64, &'s [u8]); 2]> = Input::<'a>::halves;
}
implements!(['a] Input<'a>: Unpin);

const _: usize = MAX_TOKEN_BYTES;

literal!(Position { line: u64, column: u64 });
const _: fn(&[u8], usize) -> Position = Position::of;
implements!(Position: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + AutoTraits);

const _: fn(&[u8]) -> Cow<'_, str> = decode;
const _: fn(&[u8], u64, &str) -> Problem = illegal_character;

const _: Option<&dyn Language> = None;
impl<T> Language for Own<T> where Self: Send + Sync {
    fn name(&self) -> &str { any() }
    fn kinds(&self) -> &[KindInfo] { any() }
    fn layer(&self, _: &Options) -> Box<dyn Layer> { any() }
}
implements!([X: Language] X: Send + Sync);
fn language<X: Language + ?Sized>() {
    let _: fn(&X) -> &str = <X as Language>::name;
    let _: fn(&X) -> &[KindInfo] = <X as Language>::kinds;
    let _: fn(&X, &Options) -> Box<dyn Layer> = <X as Language>::layer;
    let _: fn(&X) -> &[Mode] = <X as Language>::modes;
    let _: fn(&X, usize, &Options) -> Box<dyn Matcher> = <X as Language>::matcher;
    let _: fn(&X) -> usize = <X as Language>::first_mode;
    let _: fn(&X) -> Option<&str> = <X as Language>::specification;
    let _: fn(&X) -> Option<&Tables> = <X as Language>::tables;
    let _: fn(&X, KindId) -> Option<usize> = <X as Language>::rule;
    let _: fn(&X) -> bool = <X as Language>::is_caseless;
}

const _: Option<&dyn Layer> = None;
impl<T> Layer for Own<T> {
    fn fill(&mut self, _: &mut Scan<'_>) { any() }
    fn problem(&self, _: usize, _: Token, _: &[u8]) -> Problem { any() }
}
fn layer_name<'t, X: Layer + ?Sized>() {
    let _: fn(&X, &'t [u8]) -> &'t [u8] = <X as Layer>::name;
}
fn layer<X: Layer + ?Sized>() {
    let _: fn(&mut X, &mut Scan<'_>) = <X as Layer>::fill;
    let _: fn(&X, usize) -> Option<&[u8]> = <X as Layer>::text;
    let _: fn(&X, KindId, &[u8]) -> Option<Value> = <X as Layer>::value;
    let _: fn(&X, usize, Token, &[u8]) -> Problem = <X as Layer>::problem;
}

const _: Option<&dyn Matcher> = None;
impl<T> Matcher for Own<T> {
    fn longest(&mut self, _: &mut Input<'_>) -> Option<KindId> { any() }
}
fn matcher<X: Matcher + ?Sized>() {
    let _: fn(&mut X, &mut Input<'_>) -> Option<KindId> = <X as Matcher>::longest;
    let _: fn(&mut X, &[u8], usize) -> Option<(KindId, usize)> = <X as Matcher>::longest_in;
    let _: fn(&mut X, Window<'_>, &mut Batch) -> usize = <X as Matcher>::bulk;
}

implements!(['a] Window<'a>: Clone + Copy + Debug + AutoTraits);

fields!(Excerpt { start: u64, text: Vec<u8> });
implements!(Excerpt: Clone + Debug + AutoTraits);

same_type!(['a] Lexer<'a>, Lexer<'a, KindId>);
fn lexer<'a, K: TokenKind>() {
    let _: fn(Arc<dyn Language>, Input<'a>, &Options) -> Lexer<'a, K> = Lexer::<'a, K>::new;
    let _: for<'s> fn(&'s Lexer<'a, K>, K) -> &'s KindInfo = Lexer::<'a, K>::info;
    let _: for<'s> fn(&'s Lexer<'a, K>) -> &'s [u8] = Lexer::<'a, K>::text;
    let _: fn(&mut Lexer<'a, K>) -> Position = Lexer::<'a, K>::position;
    let _: fn(&mut Lexer<'a, K>, u64) -> Position = Lexer::<'a, K>::position_of;
    let _: fn(&Lexer<'a, K>) -> Option<Value> = Lexer::<'a, K>::value;
    let _: fn(&mut Lexer<'a, K>) -> Option<Symbol> = Lexer::<'a, K>::symbol;
    let _: for<'s> fn(&'s Lexer<'a, K>) -> &'s SymbolTable = Lexer::<'a, K>::symbols;
    let _: fn(&Lexer<'a, K>) -> Option<Problem> = Lexer::<'a, K>::problem;
    let _: fn(&mut Lexer<'a, K>, u64, usize) -> Excerpt = Lexer::<'a, K>::excerpt;
    let _: fn(Lexer<'a, K>) -> std::io::Result<()> = Lexer::<'a, K>::finish;
}
implements!(['a, K: Unpin] Lexer<'a, K>: Unpin);
implements!(['x, K: TokenKind] Lexer<'x, K>: Iterator<Item = Token<K>>);

variants!(Engine { Sequential, Parallel, Combined, Vector, Table, Compressed, Nfa });
const _: &'static [Engine] = Engine::ALL;
const _: fn(Engine) -> &'static str = Engine::name;
const fn engine_name(this: Engine) -> &'static str { Engine::name(this) }
const _: fn(Engine) -> bool = Engine::is_hand_coded;
const fn engine_is_hand_coded(this: Engine) -> bool { Engine::is_hand_coded(this) }
implements!(Engine: Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord + Hash +
    AutoTraits);

variants!(Instructions { Portable, Avx2, Avx512 });
const _: &'static [Instructions] = Instructions::ALL;
const _: fn(Instructions) -> &'static str = Instructions::name;
const fn instructions_name(this: Instructions) -> &'static str { Instructions::name(this) }
const _: fn(Instructions) -> Instructions = Instructions::available;
implements!(Instructions: Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord + Hash
    + AutoTraits);

variants!(Keywords { PerfectHash, SymbolTable, Diagrams });
const _: &'static [Keywords] = Keywords::ALL;
const _: fn(Keywords) -> &'static str = Keywords::name;
const fn keywords_name(this: Keywords) -> &'static str { Keywords::name(this) }
implements!(Keywords: Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord + Hash +
    AutoTraits);

fields!(Options {
    engine: Engine, keywords: Keywords, instructions: Instructions, trivia: bool,
    max_identifier: Option<usize>,
});
const _: fn(Options, Engine) -> Options = Options::engine;
const _: fn(Options, Keywords) -> Options = Options::keywords;
const _: fn(Options, Instructions) -> Options = Options::instructions;
const _: fn(Options, bool) -> Options = Options::trivia;
const _: fn(Options, Option<usize>) -> Options = Options::max_identifier;
implements!(Options: Clone + Copy + Debug + Default + PartialEq + Eq + AutoTraits);

fn scan<'a>() {
    let _: for<'s> fn(&'s mut Scan<'a>) -> &'s mut Input<'a> = Scan::<'a>::input;
    let _: for<'s> fn(&'s mut Scan<'a>) -> &'s mut Batch = Scan::<'a>::batch;
    let _: fn(&mut Scan<'a>, usize, KindId) = Scan::<'a>::fill;
    let _: fn(&mut Scan<'a>, usize) -> Option<KindId> = Scan::<'a>::longest;
    let _: for<'s> fn(&'s mut Scan<'a>, usize) -> &'s mut dyn Matcher = Scan::<'a>::matcher;
    let _: fn(&mut Scan<'a>, std::io::Error) = Scan::<'a>::stop;
    let _: fn(&mut Scan<'a>, Token) -> bool = Scan::<'a>::push;
    let _: fn(&mut Scan<'a>, usize) -> Token = Scan::<'a>::cut;
}
implements!(['a] Scan<'a>: Unpin);

const _: fn(Symbol) -> usize = Symbol::index;
implements!(Symbol: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + AutoTraits);

const _: fn(bool) -> SymbolTable = SymbolTable::new;
const _: fn(&mut SymbolTable, &[u8], KindId) -> Symbol = SymbolTable::install_id;
const _: fn(&SymbolTable, Symbol) -> KindId = SymbolTable::get_token;
const _: fn(&SymbolTable, Symbol) -> &[u8] = SymbolTable::name;
fn symbol_table_names(this: &SymbolTable) -> impl ExactSizeIterator<Item = &[u8]> {
    SymbolTable::names(this)
}
implements!(SymbolTable: Clone + Debug + AutoTraits);

variants!(Class {
    Keyword, Identifier, Integer, Real, String, Operator, Label, Format, End, Comment, Directive,
    Whitespace, Other, Error,
});
const _: fn(Class) -> &'static str = Class::name;
const fn class_name(this: Class) -> &'static str { Class::name(this) }
const _: fn(Class) -> bool = Class::is_trivia;
const fn class_is_trivia(this: Class) -> bool { Class::is_trivia(this) }
implements!(Class: Clone + Copy + Debug + PartialEq + Eq + Hash + AutoTraits);

literal!(KindId { 0: u16 });
const _: fn(u16) -> KindId = KindId;
const _: fn(KindId) -> usize = KindId::index;
const fn kind_id_index(this: KindId) -> usize { KindId::index(this) }
implements!(KindId: Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord + Hash +
    TokenKind + AutoTraits);

fields!(KindInfo { name: Cow<'static, str>, class: Class });
const _: fn(Cow<'static, str>, Class) -> KindInfo = KindInfo::new;
const fn kind_info_new(name: Cow<'static, str>, class: Class) -> KindInfo {
    KindInfo::new(name, class)
}
implements!(KindInfo: Clone + Debug + PartialEq + Eq + AutoTraits);

fields!(Problem {
    code: &'static str, message: String, span: Range<u64>, label: String, help: String,
});
fn problem_new<T1: Into<String>>() {
    let _: fn(&'static str, T1, Range<u64>) -> Problem = Problem::new;
}
fn problem_label<T1: Into<String>>() {
    let _: fn(Problem, T1) -> Problem = Problem::label;
}
fn problem_help<T1: Into<String>>() {
    let _: fn(Problem, T1) -> Problem = Problem::help;
}
implements!(Problem: Clone + Debug + PartialEq + Eq + AutoTraits);

same_type!(Token, Token<KindId>);
literal!([K] Token<K> { kind: K, start: u64, end: u64 });
implements!([K: Send] Token<K>: Send);
implements!([K: Sync] Token<K>: Sync);
implements!([K: Unpin] Token<K>: Unpin);
implements!([K: UnwindSafe] Token<K>: UnwindSafe);
implements!([K: RefUnwindSafe] Token<K>: RefUnwindSafe);
implements!([K: Clone] Token<K>: Clone);
implements!([K: Copy] Token<K>: Copy);
implements!([K: Debug] Token<K>: Debug);
implements!([K: PartialEq] Token<K>: PartialEq);
implements!([K: Eq] Token<K>: Eq);
implements!([K: Hash] Token<K>: Hash);

impl<T> TokenKind for Own<T> where Self: Copy {
    fn id(self) -> KindId { any() }
    fn from_id(_: KindId) -> Self { any() }
}
implements!([X: TokenKind] X: Copy);
fn token_kind<X: TokenKind>() {
    let _: fn(X) -> KindId = <X as TokenKind>::id;
    let _: fn(KindId) -> X = <X as TokenKind>::from_id;
}

variants!(Value { Integer(u64), Real(f64), String(Vec<u8>) });
implements!(Value: Clone + Debug + PartialEq + AutoTraits);

const _: fn(&[(KindId, u8)]) -> Watch = Watch::new;
const fn watch_new(rows: &[(KindId, u8)]) -> Watch { Watch::new(rows) }
const _: fn(&Watch, &mut Batch, &mut Vec<usize>) = Watch::find;
implements!(Watch: Clone + Debug + AutoTraits);
