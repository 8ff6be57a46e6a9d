//! Names for the classes of bytes on a diagram's edges, such as `letter!()`. The diagrams of all
//! languages use them. They are macros so that they can be patterns.

macro_rules! letter {
    () => {
        b'a'..=b'z' | b'A'..=b'Z'
    };
}

macro_rules! digit {
    () => {
        b'0'..=b'9'
    };
}

macro_rules! hex_digit {
    () => {
        b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F'
    };
}

/// What may follow `^` to name a control character.
macro_rules! control_letter {
    () => {
        b'?'..=b'_' | b'a'..=b'z'
    };
}

pub(crate) use {control_letter, digit, hex_digit, letter};
