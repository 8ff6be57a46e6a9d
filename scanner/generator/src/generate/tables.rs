//! Tables as a `static`: in the format of `retract_scanner::table::v1`, or of `retract_lex::v2`.

use super::writer::Writer;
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
    out.line("#[rustfmt::skip]");
    out.block("static TABLES: ::retract_scanner::table::v1::Tables = {", "};", |out| {
        out.line("use ::retract_scanner::table::v1;");
        out.block("v1::tables(", ")", |out| {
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
    });
}

/// Writes `static YY_TABLE`, the four arrays of a stand-alone scanner, and `YyCell`, their type.
pub(super) fn write_standalone(out: &mut Writer, automata: &Automata, kinds: &[String]) {
    let FourArrays { states, arrays } = FourArrays::new(&automata.minimal);
    let names = ["entries", "accepts", "default", "base", "next", "check"];
    let cells = Vec::from_iter([&states.entries, &states.accepts].into_iter().chain(&arrays));
    out.line(format!(
        "type YyCell = u{};",
        cells.iter().map(|cells| cells.bits).fold(16, u32::max)
    ));
    out.line("");
    out.line("#[rustfmt::skip]");
    let path = "::retract_lex::v2";
    out.block(
        format!("static YY_TABLE: {path}::FourArrays<YyCell> = {path}::FourArrays {{"),
        "};",
        |out| {
            out.list("kinds: &[", "],", kinds.iter());
            let trailing = tables::trailing(automata);
            out.list(
                "trailing: &[",
                "],",
                trailing.map(|(rule, how)| format!("({rule}, {path}::Trailing::{how:?})")),
            );
            out.list("classes: &[", "],", states.classes.iter());
            for (name, cells) in names.into_iter().zip(cells) {
                out.list(&format!("{name}: &["), "],", cells.numbers.iter().map(literal));
            }
        },
    );
}

/// A number as clippy likes it, with its digits grouped if it has more than five.
fn literal(&number: &usize) -> String {
    match number {
        0..100_000 => number.to_string(),
        100_000..1_000_000 => format!("{}_{:03}", number / 1000, number % 1000),
        _ => format!("{}_{:03}_{:03}", number / 1_000_000, number / 1000 % 1000, number % 1000),
    }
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
    let width = match cells.bits {
        8 => "bytes",
        16 => "narrow",
        _ => "wide",
    };
    out.list(&format!("v1::{width}(&[ // {meaning}"), "]),", cells.numbers.iter().map(literal));
}
