//! Seeded random programs. Each is a row of cases that do not depend on each other.
//!
//! A case must print what Free Pascal's plain build prints. It may instead stop on a run-time error,
//! where the build with range and overflow checks stops too. `RETRACT_PASCAL_SEEDS=100..200` tries
//! other seeds.

mod expressions;
mod statements;

use std::ops::Range;

use super::{CHECKS, built_and_run, free_pascal_output, kept, our_output};

const MODES: [&str; 4] =
    ["{$mode objfpc}{$H+}", "{$mode fpc}", "{$mode delphi}", "{$mode objfpc}{$B+}"];

#[test]
#[ignore = "needs fpc"]
fn generated_statements_agree_with_free_pascal() {
    compare(60, Generator::routine_case);
}

#[test]
#[ignore = "needs fpc"]
fn generated_expressions_agree_with_free_pascal() {
    compare(600, Generator::expression_case);
}

fn seeds() -> Range<u64> {
    let Ok(seeds) = std::env::var("RETRACT_PASCAL_SEEDS") else { return 0..8 };
    let (first, end) = seeds.split_once("..").expect("seeds are given as FIRST..END");
    first.parse().unwrap()..end.parse().unwrap()
}

fn compare(count: usize, case: fn(&mut Generator) -> String) {
    let (mut differences, mut stops) = (Vec::new(), 0);
    for seed in seeds() {
        let mut generator = Generator { state: seed, ..Generator::default() };
        let mut cases: Vec<_> = (0..count).map(|_| case(&mut generator)).collect();
        let (text, checked) = accepted(seed, &mut cases);
        let outputs = [our_output(&text), free_pascal_output(&text), checked];
        let [ours, plain, checked] =
            outputs.each_ref().map(|all| Vec::from_iter(all.split('\x0c')));
        assert_eq!([ours.len(), plain.len(), checked.len()], [count + 1; 3]);
        for (index, case) in cases.iter().enumerate() {
            let has_stopped = ours[index].ends_with("stopped\n");
            stops += usize::from(has_stopped);
            let theirs = if has_stopped { checked[index] } else { plain[index] };
            if ours[index] != theirs {
                let mut lines = ours[index].lines().zip(theirs.lines());
                let (ours, theirs) =
                    lines.find(|(ours, theirs)| ours != theirs).unwrap_or_default();
                let (path, case) = (kept(&text), case.trim_end());
                differences.push(format!(
                    "seed {seed}, Case{index} of {path}: {case:.200}\n  ours:   {ours}\n  theirs: {theirs}"
                ));
            }
        }
    }
    assert!(differences.is_empty(), "{} differ:\n{}", differences.len(), differences.join("\n"));
    assert!(stops * 3 < seeds().count() * count, "{stops} cases stop, and so test little");
}

/// A program without the few cases that Free Pascal refuses, as when it folds an expression to a
/// constant out of range, and what its build with checks prints.
fn accepted(seed: u64, cases: &mut [String]) -> (String, String) {
    let mut refused = 0;
    loop {
        let text = program(seed, cases);
        let errors = match built_and_run(&text, CHECKS, "") {
            Ok(output) => return (text, output),
            Err(errors) => errors,
        };
        refused += errors.len();
        assert!(!errors.is_empty() && refused * 5 < cases.len(), "{errors:?} in {}", kept(&text));
        for (line, _) in errors {
            let headings =
                text.lines().take(line).filter(|line| line.starts_with("procedure Case"));
            cases[headings.count().saturating_sub(1)] = "begin end;\n".into();
        }
    }
}

/// Runs each case, and writes a form feed after it.
fn program(seed: u64, cases: &[String]) -> String {
    let mode = MODES[seed as usize % MODES.len()];
    let mut text = format!("{mode}\n{}", include_str!("prelude.pas"));
    let mut calls = String::new();
    for (index, case) in cases.iter().enumerate() {
        text += &format!("\nprocedure Case{index};\n{case}");
        calls += &format!("  Prepare({}); Attempt(@Case{index});\n", seed * 1000 + index as u64);
    }
    text + "
type Action = procedure;
procedure Attempt(run: Action);
begin
  try run except WriteLn('stopped') end;
  Write(#12);
end;
begin
" + &calls
        + "end.\n"
}

/// The kinds of value, each of which may have several types.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Integer,
    Real,
    Boolean,
    Char,
    Colour,
    Text,
    Set,
    Item,
}

#[rustfmt::skip]
const TYPES: &[(&str, Kind)] = &[
    ("byte", Kind::Integer), ("shortint", Kind::Integer), ("word", Kind::Integer),
    ("smallint", Kind::Integer), ("cardinal", Kind::Integer), ("longint", Kind::Integer),
    ("integer", Kind::Integer), ("int64", Kind::Integer),
    ("single", Kind::Real), ("double", Kind::Real), ("extended", Kind::Real),
    ("boolean", Kind::Boolean), ("char", Kind::Char), ("Colour", Kind::Colour),
    ("Brief", Kind::Text), ("shortstring", Kind::Text), ("ansistring", Kind::Text),
    ("Bits", Kind::Set), ("Item", Kind::Item),
];

/// The prelude's variables and their types. A `?` stands for an index from 0 to 3.
#[rustfmt::skip]
const GLOBALS: &[(&str, &str)] = &[
    ("u8", "byte"), ("i8", "shortint"), ("u16", "word"), ("i16", "smallint"), ("u32", "cardinal"),
    ("i32", "longint"), ("i64", "int64"), ("n", "integer"), ("ok", "boolean"), ("ch", "char"),
    ("hue", "Colour"), ("r32", "single"), ("r64", "double"), ("r80", "extended"), ("s7", "Brief"),
    ("s255", "shortstring"), ("long", "ansistring"), ("bag", "Bits"), ("vec[? - 2]", "longint"),
    ("mat[?, ?]", "smallint"), ("dyn[?]", "longint"), ("alias1[?]", "longint"), ("rec", "Item"),
    ("recs[?]", "Item"), ("head^.content", "Item"), ("rec.count", "longint"),
    ("rec.parts[?]", "byte"), ("recs[?].flags", "word"), ("recs[?].weight", "double"),
    ("recs[?].note", "ansistring"), ("rec.tag", "Brief"), ("head^.next^.key", "int64"),
    ("head^.content.note", "ansistring"), ("obj.total", "longint"), ("obj.log", "ansistring"),
];

#[derive(Clone)]
struct Variable {
    name: String,
    ty: &'static str,
    is_writable: bool,
}

#[derive(Clone)]
struct Routine {
    name: String,
    /// The mode and type of each.
    parameters: Vec<(&'static str, &'static str)>,
    result: Option<&'static str>,
}

#[derive(Default)]
struct Generator {
    state: u64,
    /// How many names have been made.
    names: usize,
    locals: Vec<Variable>,
    routines: Vec<Routine>,
    /// The order in which operands are evaluated is undefined, so a function changes only its own variables.
    is_in_function: bool,
    /// Whether expressions may overflow, and mix `qword` with signed types.
    is_wild: bool,
}

fn kind_of(ty: &str) -> Kind {
    TYPES.iter().find(|(name, _)| *name == ty).expect("it is one of the types").1
}

impl Generator {
    /// SplitMix64, so that a seed gives the same program with any version of any crate.
    fn below(&mut self, count: usize) -> usize {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ self.state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % count as u64) as usize
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    fn new_name(&mut self, prefix: char) -> String {
        self.names += 1;
        format!("{prefix}_{}", self.names)
    }

    /// A variable whose type passes a test, and that type.
    fn place(
        &mut self,
        is_changed: bool,
        fits: impl Fn(&str) -> bool,
    ) -> Option<(String, &'static str)> {
        let locals = self.locals.iter().filter(|local| local.is_writable || !is_changed);
        let mut places: Vec<_> = locals.map(|local| (local.name.clone(), local.ty)).collect();
        if !(is_changed && self.is_in_function) {
            places.extend_from_within(..);
            places.extend(GLOBALS.iter().map(|&(name, ty)| (name.to_owned(), ty)));
        }
        places.retain(|(_, ty)| fits(ty));
        let (name, ty) = (!places.is_empty()).then(|| self.pick(&places))?;
        Some((self.expand(&name, 0), ty))
    }

    fn expression_case(&mut self) -> String {
        self.is_wild = true;
        let value = self.pick(&[
            "<I>",
            "<I>",
            "<I>",
            "<R>",
            "<R>",
            "<B>",
            "<T>",
            "<R>:<w>:<w>",
            "<R>:<w>",
            "Chosen(<I>)",
            "Chosen(<R>)",
            "Chosen(<T>)",
            "Usual(<I>)",
            "IntToHex(<I>)",
            "IntToHex(<I>, 2)",
            "Format('%d %0:x %0:u', [<I>])",
        ]);
        let depth = 1 + self.below(2);
        format!("begin WriteLn({}) end;\n", self.expand(value, depth))
    }
}
