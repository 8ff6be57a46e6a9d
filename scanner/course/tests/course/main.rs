//! The tests of `retract-course`, through its public calls.

mod files;
mod notation;
mod random;

use retract_course::{Automaton, Notation, Reader, compare};

fn course(alphabet: Option<&str>) -> Reader {
    let mut reader = Reader::new(Notation::Course);
    reader.alphabet = alphabet.map(|symbols| symbols.parse().unwrap());
    reader
}

/// The shortest word on which an automaton differs from an expression in lex notation.
fn witness(automaton: &Automaton, lex: &str) -> Option<String> {
    let reader = Reader::default();
    let difference = compare(automaton, &reader.expression(lex).unwrap(), &reader.limits).unwrap();
    difference.map(|difference| difference.word)
}
