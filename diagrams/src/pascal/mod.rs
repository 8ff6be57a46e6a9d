//! The `Language` for Pascal (`iso`, `turbo`, `fpc`, `delphi`), for the command and the front-end.
//!
//! [`Pascal`] scans every branch of a conditional. [`Entry::preprocess`] takes only the live ones.

mod branches;
mod caret;
mod diagrams;
mod dialect;
mod doubts;
mod kind;
mod layer;
mod long_tokens;
#[doc(hidden)]
pub mod preprocessor;
mod problems;
mod reserved;
mod values;

use std::sync::{Arc, LazyLock};

use retract_scanner::diagram::Mode;
use retract_scanner::table::Tables;
use retract_scanner::{Input, KindInfo, Language, Layer, Lexer, Options};

use crate::preprocess::{Consumer, Files};
use crate::{Choices, Entry, Setting};
use branches::Surroundings;
use dialect::Syntax;
pub use dialect::{Dialect, ModeDirective};
pub use kind::Kind;

pub(crate) const ENTRY: Entry = Entry {
    name: "pascal",
    extensions: &["pas", "pp", "inc", "p", "dpr", "dpk", "lpr"],
    settings: &[Setting {
        name: "dialect",
        value_name: Some("NAME"),
        values: &["iso", "turbo", "fpc", "delphi"],
        help: "The Pascal dialect; outside iso, a {$mode} directive switches it [default: delphi for .dpr and .dpk, else fpc]",
    }],
    open,
    preprocess: Some(preprocess),
};

include!(concat!(env!("OUT_DIR"), "/pascal.rs"));

static MODES: LazyLock<Vec<Mode>> = LazyLock::new(diagrams::modes);

/// The Pascal language, starting in one dialect.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pascal {
    dialect: Dialect,
}

impl Pascal {
    /// Pascal in this dialect. Outside `iso`, a `{$mode}` directive switches it.
    pub fn new(dialect: Dialect) -> Self {
        Self { dialect }
    }

    /// Starts to scan `input`.
    pub fn lexer<'a>(self, input: Input<'a>, options: &Options) -> Lexer<'a, Kind> {
        Lexer::new(Arc::new(self), input, options)
    }
}

impl Language for Pascal {
    fn name(&self) -> &str {
        ENTRY.name
    }

    fn kinds(&self) -> &[KindInfo] {
        Kind::INFO
    }

    fn layer(&self, options: &Options) -> Box<dyn Layer> {
        Box::new(layer::PascalLayer::new(self.dialect, false, None, options.trivia))
    }

    fn modes(&self) -> &[Mode] {
        &MODES
    }

    fn first_mode(&self) -> usize {
        self.dialect as usize
    }

    fn specification(&self) -> Option<&str> {
        Some(include_str!("pascal.l"))
    }

    fn tables(&self) -> Option<&Tables> {
        Some(&TABLES)
    }

    fn is_caseless(&self) -> bool {
        true
    }
}

/// Pascal in one file, whose includes may set the mode.
struct PascalFile {
    pascal: Pascal,
    /// Whether nothing but the default speaks for the dialect.
    is_default: bool,
    surroundings: Option<Arc<Surroundings>>,
}

impl Language for PascalFile {
    fn name(&self) -> &str {
        self.pascal.name()
    }

    fn kinds(&self) -> &[KindInfo] {
        self.pascal.kinds()
    }

    fn layer(&self, options: &Options) -> Box<dyn Layer> {
        let (dialect, surroundings) = (self.pascal.dialect, self.surroundings.clone());
        Box::new(layer::PascalLayer::new(dialect, self.is_default, surroundings, options.trivia))
    }

    fn modes(&self) -> &[Mode] {
        self.pascal.modes()
    }

    fn first_mode(&self) -> usize {
        self.pascal.first_mode()
    }

    fn specification(&self) -> Option<&str> {
        self.pascal.specification()
    }

    fn tables(&self) -> Option<&Tables> {
        self.pascal.tables()
    }

    fn is_caseless(&self) -> bool {
        self.pascal.is_caseless()
    }
}

/// The dialect that was given, or that the extension implies.
fn chosen_dialect(choices: &Choices<'_>) -> Result<Option<Dialect>, String> {
    let named = |name| Dialect::named(name).ok_or_else(|| format!("there is no dialect `{name}`"));
    let given = choices.get("dialect").map(named).transpose()?;
    let is_free_pascal = matches!(choices.extension, "pp" | "lpr");
    Ok(given
        .or(Dialect::of_extension(choices.extension))
        .or(is_free_pascal.then_some(Dialect::Fpc)))
}

fn open(choices: &Choices<'_>) -> Result<Arc<dyn Language>, String> {
    let dialect = chosen_dialect(choices)?;
    let surroundings = choices.setup.map(|setup| {
        Arc::new(Surroundings { path: choices.path.map(Into::into), setup: setup.clone() })
    });
    let pascal = Pascal::new(dialect.unwrap_or_default());
    Ok(Arc::new(PascalFile { pascal, is_default: dialect.is_none(), surroundings }))
}

fn preprocess(
    choices: &Choices<'_>,
    files: Files,
    options: &Options,
    consumer: &mut dyn Consumer,
) -> Result<(), String> {
    let dialect = chosen_dialect(choices)?.unwrap_or_default();
    preprocessor::consume(
        files,
        dialect,
        &choices.setup.cloned().unwrap_or_default(),
        options,
        consumer,
    );
    Ok(())
}
