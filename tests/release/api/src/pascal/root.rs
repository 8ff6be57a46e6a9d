//! `retract_pascal`.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Range;
use std::path::Path;
use retract_pascal::{
    Checked, Diagnostic, Dialect, Extension, FileId, MAX_NESTING, Options, Parsed, Rules,
    SourceFile, Sources, Span, check, parse,
};
use retract_pascal::diagnostic::{Cause, Fix, Severity};
use retract_pascal::syntax::Program;
use retract_scanner::Position;
use serde::Serialize;

use crate::checks::*;

fields!(Diagnostic {
    cause: Box<Cause>, severity: Severity, span: Span, related: Option<Span>, fix: Option<Fix>,
});
const _: fn(&Diagnostic) -> bool = Diagnostic::is_error;
const _: fn(&Diagnostic) -> &'static str = Diagnostic::code;
const _: fn(&Diagnostic) -> String = Diagnostic::message;
const _: fn(&Diagnostic) -> String = Diagnostic::label;
const _: fn(&Diagnostic) -> &'static str = Diagnostic::related_label;
const _: fn(&Diagnostic) -> String = Diagnostic::help;
implements!(Diagnostic: Clone + Debug + PartialEq + AutoTraits);

variants!(Extension {
    NoHeading, Uses, SectionOrder, ConstantExpression, TypedConstant, InitialValue, NamedLabel,
    LargeLabel, StringType, EmptyString, Concatenation, DynamicArray, OpenArray, EnumerationValue,
    ProceduralType, ConstParameter, DefaultValue, EmptyParentheses, RepeatedHeading, Directive,
    StructuredResult, Result, DiscardedResult, SelectionFromValue, CaseRange, CaseElse,
    IncompleteVariants, ForIn, CompoundAssignment, Shift, Xor, Bitwise, InnerSign,
    ChainedComparison, Cast, Address, EnumerationText,
});
implements!(Extension: Clone + Copy + Debug + PartialEq + Eq + Hash + Display + AutoTraits);

fields!(Rules {
    dialect: Dialect, stops_on_undefined: bool, checks_variants: bool, standard_files: bool,
    standard_formats: bool, uses_crt: bool,
});
implements!(Rules: Clone + Copy + Debug + PartialEq + Eq + AutoTraits);

const _: fn(Options, Dialect) -> Options = Options::dialect;
const _: fn(Options, retract_scanner::Options) -> Options = Options::scanner;
const _: fn(Options, &str) -> Options = Options::define;
fn options_loader<T1: Fn(&Path) -> Result<Vec<u8>, String> + Send + Sync + 'static>() {
    let _: fn(Options, T1) -> Options = Options::loader;
}
implements!(Options: Send + Sync + Unpin + Clone + Default + Debug);

same_type!(Dialect, retract_diagrams::pascal::Dialect);

const _: FileId = FileId::MAIN;
const _: fn(FileId) -> usize = FileId::index;
implements!(FileId: Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord + Hash +
    Serialize + AutoTraits);

fn source_file_new<T1: Into<String>, T2: Into<Vec<u8>>>() {
    let _: fn(T1, T2) -> SourceFile = SourceFile::new;
}
const _: fn(&SourceFile) -> &str = SourceFile::name;
const _: fn(&SourceFile) -> &[u8] = SourceFile::text;
implements!(SourceFile: Debug + AutoTraits);

const _: fn(&Sources, FileId) -> &SourceFile = Sources::file;
fn sources_files(this: &Sources) -> impl ExactSizeIterator<Item = &SourceFile> {
    Sources::files(this)
}
const _: fn(&Sources, Span) -> &[u8] = Sources::text;
const _: fn(&Sources, Span) -> u32 = Sources::line;
const _: fn(&Sources, Span) -> Position = Sources::position;
implements!(Sources: Clone + Debug + Default + AutoTraits);

literal!(Span { file: FileId, start: u32, end: u32 });
const _: fn(Span) -> Range<usize> = Span::range;
implements!(Span: Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord + Hash +
    Serialize + AutoTraits);

const _: usize = MAX_NESTING;

fields!(Parsed { sources: Sources, diagnostics: Vec<Diagnostic>, program: Program });
implements!(Parsed: Clone + Debug + AutoTraits);

fields!(Checked {
    sources: Sources, diagnostics: Vec<Diagnostic>,
    program: Option<retract_pascal::checked::Program>,
});
implements!(Checked: Clone + Debug + AutoTraits);

const _: fn(SourceFile, &Options) -> Parsed = parse;
const _: fn(SourceFile, &Options) -> Checked = check;
