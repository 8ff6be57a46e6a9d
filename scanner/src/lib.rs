//! The scanner framework, on which the built-in languages, the `retract` command and users' own
//! scanners are built. It knows no language and prints nothing.
//!
//! A [`Lexer`] pulls the tokens of a [`Language`] from an [`Input`]. A language is written by hand as
//! [`diagram`](mod@diagram)s, or comes from a lex specification, or both, and then the two can be proved equal.
//!
//! ```
//! use std::sync::Arc;
//! use retract_scanner::spec::{Spec, SpecLanguage};
//! use retract_scanner::{Input, Lexer, Options};
//!
//! let spec = Spec::parse("%%\n[a-z]+  return WORD;\n[0-9]+  return NUMBER;\n\\n  ;\n").unwrap();
//! let language = Arc::new(SpecLanguage::new("words", &spec, &spec.compile().unwrap()));
//! let mut lexer: Lexer = Lexer::new(language, Input::memory("route\n66"), &Options::default());
//!
//! let number = lexer.nth(1).unwrap();
//! assert_eq!((number.start, number.end), (6, 8));
//! assert_eq!(lexer.info(number.kind).name, "NUMBER");
//! assert_eq!(lexer.position().line, 2);
//! ```

mod batch;
pub mod diagram;
pub mod failure;
mod identifier_limit;
mod input;
mod language;
mod lexer;
mod matcher;
mod options;
#[cfg(feature = "generator")]
pub mod picture;
#[cfg(feature = "generator")]
pub mod proof;
mod scan;
mod simd;
mod skip;
#[cfg(feature = "generator")]
pub mod spec;
mod symbols;
pub mod table;
mod token;
#[cfg(feature = "generator")]
pub mod trace;
mod watch;

pub use batch::{Batch, Columns};
#[cfg(feature = "encodings")]
pub use input::{Decoder, Encoding};
pub use input::{Input, MAX_TOKEN_BYTES, Position, decode, illegal_character};
pub use language::{Language, Layer};
pub use lexer::{Excerpt, Lexer, Warning};
pub use matcher::{Matcher, Window};
pub use options::{Engine, Instructions, Keywords, Options};
#[cfg(feature = "generator")]
pub use retract_generator::{automata, generate, regex};
pub use scan::Scan;
pub use symbols::{Symbol, SymbolTable};
pub use token::{Class, KindId, KindInfo, Problem, Token, TokenKind, Value};
pub use watch::Watch;
