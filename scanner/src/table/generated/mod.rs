//! The run time of generated scanners: the `Scanner` that a program pulls tokens from, and the
//! `Context` that its actions know as `yy`. Both wrap the scanning loop in `retract-lex`.

mod actions;
mod batches;
mod context;
mod error;
mod fallible;
mod find;
mod scanner;

pub use actions::Actions;
pub use context::Context;
pub use error::{Cause, ScanError};
pub use fallible::FallibleScanner;
pub use scanner::{Located, Scanner};
