//! What `retract explain` and `retract trace` print: the [`Stages`] from expressions to a table, the
//! [`FailureFunction`] of some keywords, and the moves of a scan, which a [`Tracer`] records.
//! For a given automaton there are [`AutomatonStages`] and [`WordTrace`].
//! It writes only to the writer that it is given, so a web page can call it as the command does.
//!
//! ```
//! use retract_explain::{Format, MinimiseFrom, Stage, Stages};
//! use retract_scanner::spec::Spec;
//!
//! let spec = Spec::parse("%%\n(a|b)*abb  return ABB;\n").unwrap();
//! let automata = spec.compile().unwrap();
//! let stages = Stages::new(&spec, &automata, &[Stage::Subset], MinimiseFrom::Direct).unwrap();
//!
//! let mut text = Vec::new();
//! stages.write(&mut text, Format::Text)?;
//! assert!(text.starts_with(b"Subset construction: 5 states"));
//! # Ok::<(), std::io::Error>(())
//! ```

mod document;
mod format;
mod given;
mod grid;
mod keywords;
mod latex;
mod rounds;
mod stage;
mod stages;
mod text;
mod trace;
mod word;

pub use format::Format;
pub use given::AutomatonStages;
pub use keywords::FailureFunction;
pub use stage::Stage;
pub use stages::{MinimiseFrom, Stages};
pub use trace::{Recording, Tracer};
pub use word::WordTrace;

/// What the `retract` command's other output shares with this crate. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::{grid::*, text::*, trace::Gallery, trace::has_engine};
}
