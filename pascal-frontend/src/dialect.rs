//! Every way in which the dialects differ, beyond their tokens.

use crate::Dialect;

/// How a dialect behaves where the checked tree does not say.
///
/// Most differences are spelt out in the tree, such as which `mod` is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rules {
    /// The dialect.
    pub dialect: Dialect,
    /// Using a variable that has no value is an error. Otherwise variables start as zero.
    pub stops_on_undefined: bool,
    /// Using a field of a variant that is not active is an error.
    pub checks_variants: bool,
    /// Files work as the standard says: they need no name, have a buffer variable, and are either
    /// read or written. Otherwise they work as in Turbo Pascal.
    pub standard_files: bool,
    /// Values are read and written as the standard says. Otherwise as Free Pascal does it.
    pub standard_formats: bool,
}

impl Rules {
    pub(crate) fn of(dialect: Dialect) -> Self {
        let iso = dialect == Dialect::Iso;
        Self {
            dialect,
            stops_on_undefined: iso,
            checks_variants: iso,
            standard_files: iso,
            standard_formats: iso,
        }
    }
}
