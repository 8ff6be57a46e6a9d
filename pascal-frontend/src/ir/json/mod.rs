//! The JSON form of three-address code. `write` gives it through `Serialize`, and `read` takes it
//! back. An id is an index in its table, and a span is a file and a line.

mod node;
mod read;
mod read_code;
mod read_types;
mod write;

use std::collections::HashMap;

pub use read::{JsonError, from_json};

/// What a program that was read from JSON says of its Pascal source, which is not at hand.
#[derive(Clone, Debug, Default)]
pub(super) struct Origins {
    pub(super) files: Vec<String>,
    /// The file and line of the instruction that starts at each offset of the JSON.
    pub(super) lines: HashMap<u32, (usize, u32)>,
}
