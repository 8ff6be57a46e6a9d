//! All that generated code refers to beyond [`v1`](super::v1), in the second version of its format:
//! what the direct code calls, and the scanner for actions that may fail. These items never change.

pub use retract_lex::v2::{
    Block, Dfa, Found, FourArrays, Hash, Keywords, Place, Returned, Trailing, Window, padded,
};

pub use super::FallibleScanner;
