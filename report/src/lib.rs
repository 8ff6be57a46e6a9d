//! Diagnostics and syntax trees as the `retract` command and its playground show them. Each library's
//! errors become one [`Diagnostic`], which can be written with its source lines, on one line, or as
//! JSON. This crate touches no file or terminal. It serves those two, and may change in any release.
//!
//! ```
//! use retract_pascal::{Options, SourceFile, check};
//! use retract_report::pascal;
//!
//! let checked = check(SourceFile::new("a.pas", "begin n := 1 end."), &Options::default());
//! let files = pascal::files_of(&checked.sources);
//! let diagnostic = pascal::convert(&checked.diagnostics[0], &files);
//! assert!(diagnostic.to_line().starts_with("a.pas:1:7: error"));
//! ```

pub mod course;
mod diagnostic;
mod label;
pub mod pascal;
mod render;
mod source;
pub mod spec;
pub mod stop;
pub mod tree;

pub use diagnostic::{Diagnostic, Severity};
pub use label::Label;
pub use source::Source;
