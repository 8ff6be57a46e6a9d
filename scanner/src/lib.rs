//! The scanner framework. It knows no language and prints nothing.

#[cfg(feature = "generator")]
pub mod automata;
mod batch;
pub mod diagram;
pub mod failure;
#[cfg(feature = "generator")]
pub mod generate;
mod input;
mod language;
mod lexer;
mod options;
#[cfg(feature = "generator")]
pub mod picture;
#[cfg(feature = "generator")]
pub mod proof;
#[cfg(feature = "generator")]
pub mod regex;
mod scan;
mod simd;
#[cfg(feature = "generator")]
pub mod spec;
mod symbols;
pub mod table;
mod token;
#[cfg(feature = "generator")]
pub mod trace;
mod vector;
mod watch;

pub use batch::Batch;
#[cfg(feature = "encodings")]
pub use input::{Decoder, Encoding};
pub use input::{Input, MAX_TOKEN_BYTES, Position, decode, illegal_character};
pub use language::{Language, Layer, Matcher, Window};
pub use lexer::{Excerpt, Lexer};
pub use options::{Engine, Instructions, Keywords, Options};
pub use scan::Scan;
pub use symbols::{Symbol, SymbolTable};
pub use token::{Class, KindId, KindInfo, Problem, Token, TokenKind, Value};
pub use watch::Watch;
