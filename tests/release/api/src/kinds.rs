//! The macro `retract_scanner::kinds!`: each form that it takes, and each item that it declares.

use std::fmt::Debug;
use std::hash::Hash;

use retract_scanner::{Class, KindId, KindInfo, TokenKind};

retract_scanner::kinds! {
    /// Attributes go on the enum and on its kinds.
    pub enum Kind {
        Whitespace { Blank }
        Operator {
            /// This one has a spelling.
            Comma = ",",
            Semicolon = ";",
        }
    }
}

retract_scanner::kinds! { enum Private { Integer { Number } } }

numbered!(Kind { Blank, Comma, Semicolon });
implements!(Kind: TokenKind + Copy + Debug + Ord + Hash);
const _: &[Kind] = Kind::ALL;
const _: &[KindInfo] = Kind::INFO;
const _: KindId = Kind::Comma.id();
const _: &str = Kind::Comma.name();
const _: Class = Kind::Comma.class();
const _: Option<&str> = Kind::Comma.spelling();
