//! The `Language` for Fortran, in fixed and in free form, which `LANGUAGES` offers to the command.
//!
//! No word is reserved, and in fixed form blanks mean nothing, so a statement's first token may
//! depend on its last. So there are three steps: `source` joins a statement's lines and drops
//! needless blanks, `statement` decides what it is and picks the mode for each token, and `layer`
//! gives the tokens their places in the file. `preprocess` may run first, with the parts in `cpp`.
//!
//! ```
//! use retract_diagrams::fortran::{Form, Fortran, Kind};
//! use retract_scanner::{Input, Options};
//!
//! let first = |text| {
//!     let mut lexer = Fortran::new(Form::Fixed).lexer(Input::memory(text), &Options::default());
//!     lexer.next().map(|token| token.kind)
//! };
//! assert_eq!(first("      DO 7 K = 1,3"), Some(Kind::Do));
//! assert_eq!(first("      DO 7 K = 1.3"), Some(Kind::Identifier));
//! ```

mod cpp;
mod diagrams;
mod keywords;
mod kind;
mod layer;
mod preprocess;
mod problems;
mod source;
mod statement;
mod strict;
mod values;

use std::ops::RangeInclusive;
use std::sync::{Arc, LazyLock};

use retract_scanner::diagram::Mode;
use retract_scanner::table::Tables;
use retract_scanner::{Engine, Input, KindInfo, Language, Layer, Lexer, Matcher, Options};

use crate::preprocess::{Consumer, Files, Setup};
use crate::{Choices, Entry, Setting};
pub use kind::Kind;

/// The most bytes in a statement, with all its lines and the comments between them: 16 MiB.
pub const MAX_STATEMENT_BYTES: usize = 1 << 24;

/// The columns at which lines may be cut.
pub const LINE_LENGTHS: RangeInclusive<usize> = 7..=10_000;

/// The extensions of the files that gfortran preprocesses unasked, in this letter case.
const CPP_EXTENSIONS: [&str; 9] = ["F", "FOR", "FTN", "fpp", "FPP", "F90", "F95", "F03", "F08"];

pub(crate) const ENTRY: Entry = Entry {
    name: "fortran",
    extensions: &["f", "for", "ftn", "f77", "fpp", "f90", "f95", "f03", "f08", "f18"],
    settings: &[
        Setting {
            name: "form",
            value_name: Some("FORM"),
            values: &["fixed", "free"],
            help: "Fortran's source form [default: free for .f90 and later, else fixed]",
        },
        Setting {
            name: "line-length",
            value_name: Some("N"),
            values: &[],
            help: "The last column of a Fortran line, or `none` [default: 72 if fixed, else none]",
        },
        Setting {
            name: "d-lines",
            value_name: Some("AS"),
            values: &["comments", "code"],
            help: "What fixed-form lines with `D` in column 1 are [default: comments]",
        },
        Setting {
            name: "strict",
            value_name: None,
            values: &[],
            help: "Report what FORTRAN 77 forbids, such as names over six characters",
        },
    ],
    open,
    preprocess: Some(open_preprocessed),
};

include!(concat!(env!("OUT_DIR"), "/fortran.rs"));

static MODES: LazyLock<Vec<Mode>> = LazyLock::new(diagrams::modes);

/// How statements are laid out in lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// As on punched cards: labels in columns 1 to 5, a continuation mark in 6, and no meaning in blanks.
    Fixed,
    /// As since Fortran 90: `&` continues a line, and blanks separate tokens.
    Free,
}

/// The Fortran language, in one source form.
#[derive(Clone, Copy, Debug)]
pub struct Fortran {
    form: Form,
    line_length: Option<usize>,
    strict: bool,
    d_lines: bool,
    cpp: Cpp,
}

/// What is known of whether a text is meant for the C preprocessor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Cpp {
    Unknown,
    /// Compilers run it on a file with this name.
    Expected,
    /// The text is its output.
    Done,
}

/// Fortran with the symbols of `-D`, which count when conditionals are not obeyed too.
struct WithSymbols {
    fortran: Fortran,
    defines: Vec<(String, Option<String>)>,
}

impl Fortran {
    /// Fortran in this form. Fixed-form lines end at column 72, and free-form lines have no limit.
    pub fn new(form: Form) -> Self {
        let line_length = (form == Form::Fixed).then_some(72);
        Self { form, line_length, strict: false, d_lines: false, cpp: Cpp::Unknown }
    }

    /// Cuts lines after this column, brought within [`LINE_LENGTHS`], or nowhere.
    #[must_use]
    pub fn line_length(self, columns: Option<usize>) -> Self {
        let (least, most) = LINE_LENGTHS.into_inner();
        Self { line_length: columns.map(|columns| columns.clamp(least, most)), ..self }
    }

    /// Adds a [`Kind::NotFortran77`] token for each thing that FORTRAN 77 forbids.
    #[must_use]
    pub fn strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// Reads the fixed-form lines for debugging, which have `D` in column 1, as code and not as comments.
    #[must_use]
    pub fn d_lines_as_code(self, d_lines: bool) -> Self {
        Self { d_lines, ..self }
    }

    /// Starts to scan `input`.
    pub fn lexer<'a>(self, input: Input<'a>, options: &Options) -> Lexer<'a, Kind> {
        Lexer::new(Arc::new(self), input, options)
    }
}

impl Language for Fortran {
    fn name(&self) -> &str {
        ENTRY.name
    }

    fn kinds(&self) -> &[KindInfo] {
        Kind::INFO
    }

    fn layer(&self, options: &Options) -> Box<dyn Layer> {
        Box::new(layer::FortranLayer::new(*self, options.trivia, &[]))
    }

    fn modes(&self) -> &[Mode] {
        &MODES
    }

    fn matcher(&self, mode: usize, options: &Options) -> Box<dyn Matcher> {
        let mode = &MODES[mode];
        match options.engine {
            // The layer asks for one token at a time, which `vector` would only pass on.
            Engine::Vector => mode.matcher(&options.engine(Engine::Combined)),
            engine if engine.is_hand_coded() => mode.matcher(options),
            _ => {
                let condition = TABLES.condition(mode.name());
                TABLES.matcher(condition.expect("each mode is a start condition"), options)
            }
        }
    }

    fn specification(&self) -> Option<&str> {
        Some(include_str!("fortran.l"))
    }

    fn tables(&self) -> Option<&Tables> {
        Some(&TABLES)
    }

    fn is_caseless(&self) -> bool {
        true
    }
}

impl Language for WithSymbols {
    fn name(&self) -> &str {
        self.fortran.name()
    }

    fn kinds(&self) -> &[KindInfo] {
        self.fortran.kinds()
    }

    fn layer(&self, options: &Options) -> Box<dyn Layer> {
        Box::new(layer::FortranLayer::new(self.fortran, options.trivia, &self.defines))
    }

    fn modes(&self) -> &[Mode] {
        self.fortran.modes()
    }

    fn matcher(&self, mode: usize, options: &Options) -> Box<dyn Matcher> {
        self.fortran.matcher(mode, options)
    }

    fn specification(&self) -> Option<&str> {
        self.fortran.specification()
    }

    fn tables(&self) -> Option<&Tables> {
        self.fortran.tables()
    }

    fn is_caseless(&self) -> bool {
        self.fortran.is_caseless()
    }
}

fn open(choices: &Choices<'_>) -> Result<Arc<dyn Language>, String> {
    let defines = choices.setup.map(|setup| setup.defines.clone()).unwrap_or_default();
    Ok(Arc::new(WithSymbols { fortran: choose(choices)?, defines }))
}

fn open_preprocessed(
    choices: &Choices<'_>,
    files: Files,
    options: &Options,
    consumer: &mut dyn Consumer,
) -> Result<(), String> {
    let (fortran, plain) = (Fortran { cpp: Cpp::Done, ..choose(choices)? }, Setup::default());
    preprocess::run(fortran, choices.setup.unwrap_or(&plain), files, options, consumer)
}

fn choose(choices: &Choices<'_>) -> Result<Fortran, String> {
    let form = match (choices.get("form"), choices.extension) {
        (Some("free"), _) | (None, "f90" | "f95" | "f03" | "f08" | "f18") => Form::Free,
        (Some("fixed") | None, _) => Form::Fixed,
        (Some(other), _) => return Err(format!("there is no source form `{other}`")),
    };
    let d_lines = match choices.get("d-lines") {
        Some("code") => true,
        Some("comments") | None => false,
        Some(other) => {
            return Err(format!("`--d-lines` takes `comments` or `code`, not `{other}`"));
        }
    };
    let extension = choices.path.and_then(|path| path.extension()?.to_str()).unwrap_or_default();
    let cpp = if CPP_EXTENSIONS.contains(&extension) { Cpp::Expected } else { Cpp::Unknown };
    let strict = choices.get("strict").is_some();
    let fortran = Fortran { strict, d_lines, cpp, ..Fortran::new(form) };
    let line_length = choices.get("line-length").map(parse_line_length).transpose()?;
    Ok(line_length.map_or(fortran, |columns| fortran.line_length(columns)))
}

fn parse_line_length(text: &str) -> Result<Option<usize>, String> {
    match text.parse() {
        Ok(columns) if LINE_LENGTHS.contains(&columns) => Ok(Some(columns)),
        _ if text.eq_ignore_ascii_case("none") => Ok(None),
        _ => {
            let (least, most) = LINE_LENGTHS.into_inner();
            Err(format!("`--line-length` takes `none` or {least} to {most}, not `{text}`"))
        }
    }
}
