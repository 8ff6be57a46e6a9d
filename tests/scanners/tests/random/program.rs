//! The program that the test of random specifications builds. After this text come the scanners, and
//! `SCANNERS`. Each line of input is a scanner's index, a condition, an offset and a text in hex;
//! each line of output is the tokens, which must be the same from memory and through a reader.

#![deny(warnings, clippy::pedantic)]
#![forbid(unsafe_code, unused_mut, unused_variables, unused_labels, unreachable_code)]

use std::fmt::Write as _;
use std::io::{self, BufWriter, Read, Write};

struct Pieces<'a>(&'a [u8], usize);

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = self.1.min(buffer.len());
        self.0.read(&mut buffer[..size])
    }
}

macro_rules! tokens {
    ($module:ident, $scanner:expr, $condition:expr) => {{
        use $module::Condition::{INITIAL, S, X};
        let (mut scanner, mut line) = ($scanner, String::new());
        scanner.context().begin([INITIAL, S, X][$condition]);
        while let Some(token) = scanner.next() {
            write!(line, "{}@{:?} ", token.unwrap_or(0), scanner.context().span()).unwrap();
        }
        line
    }};
}

macro_rules! hosted {
    ($module:ident) => {
        |condition, offset, text, size| {
            let mut input = match size {
                0 => retract_scanner::Input::memory(text),
                _ => retract_scanner::Input::stream(Pieces(text, size)),
            };
            (0..offset).for_each(|_| _ = input.advance());
            tokens!($module, $module::Scanner::with_state(input, ()), condition)
        }
    };
}

macro_rules! standalone {
    ($module:ident, $as_source:expr) => {
        |condition, _, text, size| match size {
            0 => tokens!($module, $module::Scanner::new($as_source(text)), condition),
            _ => tokens!($module, $module::Scanner::from_reader(Pieces(text, size)), condition),
        }
    };
}

/// Takes a condition, an offset, a text, and the size of a read or 0.
type Scan = fn(usize, usize, &[u8], usize) -> String;

fn as_str(text: &[u8]) -> &str {
    str::from_utf8(text).unwrap()
}

fn main() -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    for (number, line) in io::stdin().lines().enumerate() {
        let line = line?;
        let fields: Vec<&str> = line.split(' ').collect();
        let [scanner, condition, offset] = [0, 1, 2].map(|field| fields[field].parse::<usize>().unwrap());
        let text: Vec<u8> = fields[3..].iter().map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect();
        let scan = |size| SCANNERS[scanner](condition, offset, &text, size);
        let (whole, read) = (scan(0), scan([1, 3, 19, 50, 1000, 9000][number % 6]));
        writeln!(out, "{}", if whole == read { whole } else { format!("{whole}, but by reader {read}") })?;
    }
    out.flush()
}
