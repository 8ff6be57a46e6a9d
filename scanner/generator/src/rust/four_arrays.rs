//! Prints a DFA as the table of the exact driver.

use std::fmt::Display;

use retract_base::Trailing;

use super::writer::Writer;
use crate::automata::{Automata, Dfa};
use crate::tables::{self, Cells, FourArrays};

/// A DFA as a value of `retract_lex::v2::FourArrays`.
pub(crate) struct FourArraysText<'a> {
    table: FourArrays,
    automata: &'a Automata,
    /// The path of `v2`.
    runtime: &'a str,
}

impl<'a> FourArraysText<'a> {
    /// `dfa` has the rules and entries of `automata`.
    pub(crate) fn new(dfa: &Dfa, automata: &'a Automata, runtime: &'a str) -> Self {
        Self { table: FourArrays::new(dfa), automata, runtime }
    }

    pub(crate) fn type_name(&self) -> String {
        let has_variable =
            tables::trailing(self.automata).any(|(_, how)| matches!(how, Trailing::Variable(_)));
        let [(_, state_bits, _), _, _, (_, base_bits, _), ..] = self.arrays();
        format!("{}::FourArrays<u{state_bits}, u{base_bits}, {has_variable}>", self.runtime)
    }

    /// `kinds` has the number of each rule's action.
    pub(crate) fn write_fields(&self, out: &mut Writer, kinds: impl Iterator<Item: Display>) {
        out.list("kinds: &[", "],", kinds);
        let trailing = |(rule, how)| format!("({rule}, {}::Trailing::{how:?})", self.runtime);
        out.list("trailing: &[", "],", tables::trailing(self.automata).map(trailing));
        out.list("classes: &[", "],", self.table.states.classes.iter());
        for (name, _, cells) in self.arrays() {
            out.list(&format!("{name}: &["), "],", cells.numbers.iter().map(literal));
        }
    }

    /// The name of each array, with the bits of a cell.
    pub(crate) fn arrays(&self) -> [(&'static str, u32, &Cells); 6] {
        let FourArrays { states, arrays: [default, base, next, check] } = &self.table;
        // The dead state, which comes last, has no default.
        let state_bits = (default.numbers.len().max(1).ilog2() + 1).next_power_of_two().max(8);
        [
            ("entries", state_bits, &states.entries),
            ("accepts", 16, &states.accepts),
            ("default", state_bits, default),
            ("base", base.bits, base),
            ("next", state_bits, next),
            ("check", state_bits, check),
        ]
    }
}

/// A number as clippy likes it, with its digits grouped if it has more than five.
pub(crate) fn literal(&number: &usize) -> String {
    match number {
        0..100_000 => number.to_string(),
        100_000..1_000_000 => format!("{}_{:03}", number / 1000, number % 1000),
        _ => format!("{}_{:03}_{:03}", number / 1_000_000, number / 1000 % 1000, number % 1000),
    }
}
