//! Seeded properties: the layout of a statement never matters, and no input upsets a scan.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::fixed::STATEMENTS;
use crate::preprocess::Run;
use crate::scanning::{fixed, free, scan, scan_every_way, squeezed_cards};
use retract_diagrams::fortran::{Fortran, Kind};
use retract_diagrams::preprocess::Setup;

const FRAGMENTS: &[&str] = &[
    "\n",
    "\n      ",
    "\n     1",
    "\n   10 ",
    "\r\n",
    "\r",
    "\t",
    " ",
    "  ",
    "\x0c",
    "\x1a",
    "&",
    "&\n",
    "!",
    ";",
    "#",
    "\\",
    "C",
    "$",
    "'",
    "\"",
    "(",
    ")",
    "(/",
    "/",
    "[",
    "]",
    "::",
    ":",
    ",",
    "=",
    "*",
    ".",
    "_",
    "0",
    "1",
    "3H",
    "12h",
    "E",
    "X",
    "z",
    "é",
    "IF",
    "DO",
    "end",
    "do",
    "FORMAT(",
    "REAL",
    "FUNCTION",
    "use",
    "operator(",
    "DATA",
    "implicit",
    "allocate(",
    "type",
    "common",
    ".true.",
    "module",
    "\n#if A\n",
    "\n#ifndef A\n",
    "\n#else\n",
    "\n#endif\n",
    "/*",
    "*/",
    "\\\n",
    "<",
    ">",
    "read(1",
];

#[rustfmt::skip]
const LINES: &[&str] = &[
    "#if A", "#if 1", "#elif 1", "#else", "#else", "#endif", "#endif", "#define F(x) x/**/x", "#if \\",
    "      K=1", "      S='A", "      CALL F(3H", "      F", "     &2", "     &'", "     &);K=F(", "     &",
    "k=&", "&2&", "&", "s='a&", "&b' &", "b); c &", "", "/* a", "*/", "! \\", "     &/**/1\\", "/**/",
];

/// The zero lets even a line with no code start a statement.
const INITIAL: &str = "     0";

fn config(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(77);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

fn tokens(fortran: Fortran, text: &str) -> Vec<(Kind, String)> {
    scan(fortran, text).into_iter().map(|scanned| (scanned.token.kind, scanned.text)).collect()
}

/// Lays tokens out on cards. Each choice puts blanks or a line break before one character.
fn scatter(tokens: &[(Kind, String)], choices: &[u8]) -> String {
    let mut choices = choices.iter().cycle();
    let (mut cards, mut line) = (String::new(), INITIAL.to_owned());
    for (kind, text) in tokens {
        if *kind == Kind::EndOfStatement {
            cards += &(std::mem::replace(&mut line, INITIAL.to_owned()) + "\n");
        }
        // Within a constant a blank is text, and only column 72 is a place to break.
        let opener = if *kind == Kind::Hollerith { text.find('H') } else { text.find(['\'', '"']) };
        for (index, character) in text.char_indices() {
            let is_free = opener.is_none_or(|opener| index <= opener);
            let (blanks, separator) = match choices.next().filter(|_| is_free) {
                Some(0) => (0, Some("\n     1")),
                Some(1) => (1, Some("! it's\nC (\n\n     !")),
                Some(2) => (72, None),
                Some(3) => (72_usize.saturating_sub(line.len() + 2), None),
                Some(&count @ 4..=9) => (usize::from(count) - 3, None),
                _ => (0, None),
            };
            line += &" ".repeat(blanks.min(72 - line.len()));
            if let Some(separator) = separator.or((line.len() == 72).then_some("SEQ'0010\n     $"))
            {
                let (end, margin) = separator.split_at(separator.len() - 6);
                cards += &(std::mem::replace(&mut line, margin.to_owned()) + end);
            }
            line.push(character);
        }
    }
    cards
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn blanks_and_line_breaks_leave_the_tokens_unchanged(
        statement in select(STATEMENTS),
        choices in prop::collection::vec(0..30_u8, 1..80),
    ) {
        let expected = tokens(fixed(), &squeezed_cards(statement));
        let scattered = scatter(&expected, &choices);
        prop_assert_eq!(tokens(fixed(), &scattered), expected, "in\n{}", scattered);
    }

    #[test]
    fn any_branches_are_covered_and_can_be_preprocessed(
        lines in prop::collection::vec(select(LINES), 0..16),
        is_fixed: bool,
    ) {
        let text = lines.join("\n");
        let (fortran, name) = if is_fixed { (fixed(), "a.F") } else { (free(), "a.F90") };
        scan_every_way(fortran, text.as_bytes());
        Run::of(name.as_ref(), text.as_bytes(), &Setup::default());
    }

    #[test]
    fn any_text_is_covered_and_scanned_alike_by_all_engines(
        fragments in prop::collection::vec(select(FRAGMENTS), 0..24),
        fortran in select(vec![fixed(), free()]),
        columns in select(vec![None, Some(12), Some(72)]),
        strict: bool,
    ) {
        scan_every_way(fortran.line_length(columns).strict(strict), fragments.concat().as_bytes());
    }
}
