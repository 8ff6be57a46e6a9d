//! What `retract-generator` and the run time in `retract-lex` must agree on.
//!
//! It is a crate of its own because `retract-lex` depends on the generator, through `#[derive(Lex)]`.
//! Use [`Position`] through `retract-lex`. The rest may change in any release.
//!
//! ```
//! assert_eq!(retract_base::Position::of(b"one\ntwo", 5).line, 2);
//! ```

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(test)]
extern crate std;

mod characters;
mod entries;
mod hash;
mod lines;

#[cfg(feature = "alloc")]
pub use characters::decode;
pub use characters::{BYTE_ORDER_MARK, last_character, look_alike};
pub use entries::{Trailing, entry};
pub use hash::{Hash, halves};
pub use lines::{Lines, Position};

/// Direct code backs up by at most so many bytes. A longer way is left to the exact driver, which
/// keeps time linear.
pub const MAX_BACKUP: usize = 32;
