//! The `Language` for Pascal (`iso`, `turbo`, `fpc`, `delphi`), for the command and the front-end.
//!
//! Conditional directives are not evaluated: both branches are scanned.

mod caret;
mod diagrams;
mod dialect;
mod kind;
mod layer;
mod long_tokens;
mod problems;
mod reserved;
mod values;

use std::sync::{Arc, LazyLock};

use retract_scanner::diagram::Mode;
use retract_scanner::table::Tables;
use retract_scanner::{Input, KindInfo, Language, Layer, Lexer, Options};

use crate::{Choices, Entry, Setting};
pub use dialect::{Dialect, ModeDirective};
pub use kind::Kind;

pub(crate) const ENTRY: Entry = Entry {
    name: "pascal",
    extensions: &["pas", "pp", "inc", "p", "dpr", "dpk", "lpr"],
    settings: &[Setting {
        name: "dialect",
        value_name: Some("NAME"),
        values: &["iso", "turbo", "fpc", "delphi"],
        help: "The Pascal dialect; outside iso, a {$mode} directive switches it [default: fpc]",
    }],
    open,
    preprocess: None,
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
        Box::new(layer::PascalLayer::new(self.dialect, options.trivia))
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

fn open(choices: &Choices<'_>) -> Result<Arc<dyn Language>, String> {
    let named = |name| Dialect::named(name).ok_or_else(|| format!("there is no dialect `{name}`"));
    let dialect = choices.get("dialect").map(named).transpose()?;
    Ok(Arc::new(Pascal::new(dialect.unwrap_or_default())))
}
