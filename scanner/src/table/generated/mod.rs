//! The run time of generated scanners: the `Scanner` that a program pulls tokens from, and the
//! `Context` that its actions know as `yy`.

mod context;
mod scanner;

pub use context::Context;
pub use scanner::{Cause, Located, ScanError, Scanner};
