//! Prints a DFA's arrays as Rust, for `scanner` and `build`: in the format of
//! `retract_scanner::table::v1`, or for direct code in that of `retract_lex::v2`.

use super::writer::Writer;
use crate::rust::four_arrays::{FourArraysText, literal};
use crate::spec::{Automata, Spec};
use crate::tables::{self, Cells, Dense, FourArrays, NfaTable, States};

/// A way of storing an automaton.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Dense,
    FourArrays,
    Nfa,
}

/// Writes `static TABLES`. Each of `kinds` is an expression of type `u16`, for one rule.
pub(super) fn write(
    out: &mut Writer,
    spec: &Spec,
    automata: &Automata,
    forms: &[Form],
    kinds: &[String],
) {
    let (dfa, has) = (&automata.minimal, |form| forms.contains(&form));
    v1_tables(out, |out| {
        out.line(format!("{:?},", tables::condition_names(spec)));
        out.list("&[ // the kind of each rule", "],", kinds.iter());
        let trailing = tables::trailing(automata);
        let trailing = trailing.map(|(rule, how)| format!("({rule}, v1::Trailing::{how:?})"));
        out.list("&[ // rules with trailing context", "],", trailing);
        form(out, "dense", has(Form::Dense).then(|| Dense::new(dfa)), dense);
        let arrays = has(Form::FourArrays).then(|| FourArrays::new(dfa));
        form(out, "four_arrays", arrays, four_arrays);
        form(out, "nfa", has(Form::Nfa).then(|| NfaTable::new(&automata.nfa)), nfa);
    });
}

/// Writes `const YY_TABLE`, the four arrays of a directly coded scanner. `runtime` is the path of
/// `v2`. With `conditions`, it also writes `static TABLES`, which shares those arrays.
pub(super) fn write_direct(
    out: &mut Writer,
    automata: &Automata,
    kinds: &[String],
    runtime: &str,
    conditions: Option<String>,
) {
    let text = FourArraysText::new(&automata.minimal, automata, runtime);
    out.line("#[rustfmt::skip]");
    let opener = format!("const YY_TABLE: &{} = &{runtime}::FourArrays {{", text.type_name());
    out.block(opener, "};", |out| text.write_fields(out, kinds.iter()));
    let Some(conditions) = conditions else { return };
    let cells =
        text.arrays().map(|(name, bits, _)| format!("v1::{}(YY_TABLE.{name})", width(bits)));
    out.line("");
    v1_tables(out, |out| {
        out.line(format!("{conditions:?}, YY_TABLE.kinds, YY_TABLE.trailing,"));
        out.line("::std::option::Option::None,");
        out.block("::std::option::Option::Some(v1::four_arrays(", ")),", |out| {
            out.line(format!("v1::states(YY_TABLE.classes, {}),", cells[..2].join(", ")));
            cells[2..].iter().for_each(|array| out.line(format!("{array},")));
        });
        out.line("::std::option::Option::None,");
    });
}

fn v1_tables(out: &mut Writer, arguments: impl FnOnce(&mut Writer)) {
    out.line("#[rustfmt::skip]");
    out.block("static TABLES: ::retract_scanner::table::v1::Tables = {", "};", |out| {
        out.line("use ::retract_scanner::table::v1;");
        out.block("v1::tables(", ")", arguments);
    });
}

fn form<T>(out: &mut Writer, name: &str, table: Option<T>, arguments: fn(&mut Writer, &T)) {
    // The paths are in full because `use Token::*` may bring in another `None`.
    match table {
        Some(table) => {
            out.block(format!("::std::option::Option::Some(v1::{name}("), ")),", |out| {
                arguments(out, &table)
            })
        }
        None => out.line(format!("::std::option::Option::None, // {name}")),
    }
}

fn dense(out: &mut Writer, table: &Dense) {
    states(out, &table.states);
    cells(out, "for each class, the move from each state", &table.next);
}

fn four_arrays(out: &mut Writer, table: &FourArrays) {
    states(out, &table.states);
    let names = ["default", "base", "next", "check"];
    names.into_iter().zip(&table.arrays).for_each(|(name, array)| cells(out, name, array));
}

fn nfa(out: &mut Writer, table: &NfaTable) {
    cells(out, "start states", &table.entries);
    cells(out, "the rule that each state accepts", &table.accepts);
    cells(out, "the label of each state's edges", &table.labels);
    cells(out, "each state's first edge", &table.first_edge);
    cells(out, "the target of each edge", &table.targets);
    out.list("&[ // the labels as bitmaps", "],", table.bitmaps.iter());
}

fn states(out: &mut Writer, states: &States) {
    out.block("v1::states(", "),", |out| {
        out.list("&[ // the class of each byte", "],", states.classes.iter());
        cells(out, "start states", &states.entries);
        cells(out, "the rule that each state accepts", &states.accepts);
    });
}

fn cells(out: &mut Writer, meaning: &str, cells: &Cells) {
    let opener = format!("v1::{}(&[ // {meaning}", width(cells.bits));
    out.list(&opener, "]),", cells.numbers.iter().map(literal));
}

/// The function of `v1` for cells of so many bits.
fn width(bits: u32) -> &'static str {
    match bits {
        8 => "bytes",
        16 => "narrow",
        _ => "wide",
    }
}
