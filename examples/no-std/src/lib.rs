//! A plotter's firmware reads a line of G-code, with neither `std` nor a heap.
//!
//! This builds it as a library to link with C. It would fail if anything needed `std`, whose panic handler
//! would clash with the one here, or an allocator, since there is none.
//!
//! ```sh
//! cargo rustc --package no-std --crate-type staticlib -- -C panic=abort
//! ```

#![no_std]

use retract_lex::{Lex, Span};

#[derive(Lex)]
#[lex(utf8 = false, skip br"[ \r\n]+", skip br"\(.*?\)")]
enum Word {
    #[regex(b"G0?0", ignore(case))]
    Travel,
    #[regex(b"G0?1", ignore(case))]
    Draw,
    #[regex(b"X-?[0-9]+", |lexer| steps(lexer.slice()), ignore(case))]
    X(i32),
    #[regex(b"Y-?[0-9]+", |lexer| steps(lexer.slice()), ignore(case))]
    Y(i32),
}

fn steps(word: &[u8]) -> Option<i32> {
    str::from_utf8(&word[1..]).ok()?.parse().ok()
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pen {
    pub is_down: bool,
    pub x: i32,
    pub y: i32,
}

impl Pen {
    /// The pen after a line of commands, or the place of a word that is none.
    pub fn after(mut self, line: &[u8]) -> Result<Self, Span> {
        for (word, span) in Word::lexer(line).spanned() {
            match word.map_err(|()| span)? {
                Word::Travel => self.is_down = false,
                Word::Draw => self.is_down = true,
                Word::X(x) => self.x = x,
                Word::Y(y) => self.y = y,
            }
        }
        Ok(self)
    }
}

#[cfg(panic = "abort")]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

#[test]
fn it_moves_the_pen() {
    let pen = Pen::default().after(b"g1 (down) X120 (\xB5m) y-8\r\n");
    assert_eq!(pen, Ok(Pen { is_down: true, x: 120, y: -8 }));
    assert_eq!(Pen::default().after(b"G0 X9999999999"), Err(3..14));
}
