//! The built-in languages, each written twice: as transition diagrams, and as a lex specification.
//! The `retract` command and the Pascal front-end scan with them.
//!
//! ```
//! use retract_diagrams::pascal::{Dialect, Kind, Pascal};
//! use retract_scanner::{Input, Options, Value};
//!
//! let mut lexer = Pascal::new(Dialect::Fpc).lexer(Input::memory("x := $1F"), &Options::default());
//! assert_eq!(lexer.nth(2).map(|token| token.kind), Some(Kind::Integer));
//! assert_eq!(lexer.value(), Some(Value::Integer(31)));
//! assert_eq!(lexer.position().column, 6);
//! ```

mod any_byte;
mod bytes;
mod entry;
pub mod fortran;
mod guess;
pub mod pascal;
pub mod preprocess;
pub mod textbook;

pub use entry::{Choices, Entry, Setting};
pub use guess::{SHARED_EXTENSIONS, likely_extension};

/// Every built-in language. Each subcommand works for whatever is listed here.
pub const LANGUAGES: &[Entry] = &[pascal::ENTRY, fortran::ENTRY, textbook::ENTRY];
