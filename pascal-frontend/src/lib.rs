//! A Pascal front-end for a teaching compiler: parser, checker, three-address code and interpreter.
//! `retract parse`, `check`, `ir` and `run` call it.
//!
//! It takes all of ISO 7185, and the Turbo and Free Pascal that courses teach. Data flows one
//! way, and a back end can start from any stage:
//!
//! | Stage | From | Module |
//! | --- | --- | --- |
//! | Syntax tree | [`parse`] | [`syntax`] |
//! | Checked tree | [`check`] | [`checked`] |
//! | Three-address code | the checked tree | [`ir`] |
//! | Flow graphs and data flow | the three-address code | [`flow`] |
//! | Execution | the three-address code | [`run`] |
//!
//! ```
//! use retract_pascal::checked::{Conversion, ExpressionKind, RoutineId, StatementKind};
//! use retract_pascal::{Options, SourceFile, check};
//!
//! let text = "var n: integer; x: real; begin read(n); x := n; write(x) end.";
//! let program = check(SourceFile::new("half.pas", text), &Options::default()).program.unwrap();
//!
//! // Names are resolved, and the integer's conversion is spelt out.
//! let StatementKind::Assign { target, value } = &program[RoutineId::MAIN].body[1].kind else {
//!     panic!("the second statement is an assignment");
//! };
//! assert_eq!(program.types.describe(target.ty), "real");
//! assert!(matches!(value.kind, ExpressionKind::Convert(Conversion::IntegerToReal, _)));
//!
//! // Mistakes are data.
//! let text = "var n: integer; begin n := 7 / 2 end.";
//! let checked = check(SourceFile::new("half.pas", text), &Options::default());
//! let error = &checked.diagnostics[0];
//! assert_eq!(error.code(), "real-division");
//! assert_eq!(checked.sources.position(error.span).column, 30);
//! assert!(checked.program.is_none());
//! ```

pub mod checked;
mod checker;
pub mod diagnostic;
mod dialect;
pub mod flow;
mod ids;
pub mod ir;
mod options;
mod parser;
mod recovery;
pub mod run;
mod source;
mod spelling;
mod stack;
pub mod symbols;
pub mod syntax;
mod tokens;
mod units;

pub use diagnostic::Diagnostic;
pub use diagnostic::details::Extension;
pub use dialect::Rules;
pub use options::Options;
pub use retract_diagrams::pascal::Dialect;
pub use source::{FileId, SourceFile, Sources, Span};

/// How deep statements, expressions, types and routines may nest.
pub const MAX_NESTING: usize = 256;

/// What [`parse`] finds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed {
    /// The main file, and those that it includes.
    pub sources: Sources,
    /// The errors, in the order of the source.
    pub diagnostics: Vec<Diagnostic>,
    /// The tree. Where there are errors, it is the likeliest correct program.
    pub program: syntax::Program,
}

/// What [`check`] finds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Checked {
    /// The main file, its units, and the files that they include.
    pub sources: Sources,
    /// The errors and then the warnings, each in the order of the source.
    pub diagnostics: Vec<Diagnostic>,
    /// The tree, if there are no errors.
    pub program: Option<checked::Program>,
    /// Whether the main file is a unit. The tree is then that of an empty program that uses it.
    pub is_unit: bool,
    /// The scopes, if [`Options::symbols`] asked for them and the syntax let the checker run.
    pub symbols: Option<symbols::Symbols>,
}

/// Parses a program, unit, library or package. The units that it uses are not read.
pub fn parse(source: SourceFile, options: &Options) -> Parsed {
    let mut tokens = tokens::Tokens::read(source, options);
    let (program, mut diagnostics, _) = recovery::parse(&mut tokens);
    diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    Parsed { sources: tokens.sources, diagnostics, program }
}

/// Parses a program and the units that it uses, and applies every static rule of their dialects.
pub fn check(source: SourceFile, options: &Options) -> Checked {
    let mut project = units::Project::load(source, options);
    let mut diagnostics = std::mem::take(&mut project.diagnostics);
    let (mut program, mut symbols) = (None, None);
    if let Some(error) = checker::first_unsupported(&project.guesses.features) {
        diagnostics.push(error);
    } else if !project.guesses.skip_checking {
        let (checked, more, scopes) = checker::check(&project, &diagnostics, options.symbols);
        diagnostics.extend(more);
        (program, symbols) = (Some(checked), scopes);
    }
    let is_unit = project.modules[0].tree.kind == syntax::ProgramKind::Unit;
    let sources = project.tokens.sources;
    diagnostics.retain(|found| found.is_error() || !sources.file(found.span.file).is_library());
    if diagnostics.iter().any(Diagnostic::is_error) {
        // A name may seem unused or unset only because of a mistake.
        diagnostics.retain(|diagnostic| {
            diagnostic.is_error() || !matches!(diagnostic.code(), "unused" | "unset" | "no-result")
        });
        program = None;
    }
    diagnostics.sort_by_key(|diagnostic| (!diagnostic.is_error(), diagnostic.span));
    Checked { sources, diagnostics, program, is_unit, symbols }
}
