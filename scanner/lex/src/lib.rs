//! What a generated scanner needs at run time.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod characters;
mod lines;
mod table;

pub use lines::Position;

/// What the other crates of `retract` share with this one. It may change in any release.
#[doc(hidden)]
pub mod internal {
    #[cfg(feature = "alloc")]
    pub use crate::characters::decode;
    pub use crate::characters::{BYTE_ORDER_MARK, look_alike};
    pub use crate::lines::Lines;
    pub use crate::table::{Trailing, entry};
}
