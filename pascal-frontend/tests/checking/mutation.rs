//! Deletes, doubles or swaps one token in a correct program. Most must then get exactly one error.

use std::path::{Path, PathBuf};

use retract_diagrams::pascal::Pascal;
use retract_pascal::{Checked, Dialect, Options, SourceFile};
use retract_scanner::{Class, Input};

use crate::support::{errors, summary};

/// SplitMix64.
struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % limit as u64) as usize
    }
}

/// Where the tokens are, or those of one class.
fn spans(text: &[u8], dialect: Dialect, class: Option<Class>) -> Vec<std::ops::Range<usize>> {
    let lexer = Pascal::new(dialect).lexer(Input::memory(text), &Default::default());
    let tokens = lexer.filter(|token| class.is_none_or(|class| token.kind.class() == class));
    tokens.map(|token| token.start as usize..token.end as usize).collect()
}

fn mutate(text: &[u8], dialect: Dialect, random: &mut Random) -> Vec<u8> {
    let spans = spans(text, dialect, None);
    let index = random.below(spans.len() - 1);
    let (first, second) = (spans[index].clone(), spans[index + 1].clone());
    let (a, gap, b) = (&text[first.clone()], &text[first.end..second.start], &text[second.clone()]);
    // The blanks keep neighbours from running together into other tokens.
    let parts: &[&[u8]] = match random.below(3) {
        0 => &[b" ", gap, b],
        1 => &[a, b" ", a, gap, b],
        _ => &[b" ", b, b" ", gap, a, b" "],
    };
    [&text[..first.start], &parts.concat(), &text[second.end..]].concat()
}

/// Asserts the share of exactly one error among `each` mutations of every program.
fn assert_mostly_one_error(paths: &[PathBuf], dialect: Dialect, each: usize) {
    let (mut random, mut wrong, mut single) = (Random(7185), 0, 0);
    for path in paths {
        let options = Options::default().dialect(dialect).unit_path(path.with_file_name("units"));
        let check = |text: Vec<u8>| -> Checked {
            retract_pascal::check(SourceFile::new(path.to_string_lossy(), text), &options)
        };
        let text = std::fs::read(path).unwrap();
        assert_eq!(errors(&check(text.clone())), [""; 0], "{}", path.display());
        for _ in 0..each {
            let checked = check(mutate(&text, dialect, &mut random));
            let count = errors(&checked).len();
            wrong += usize::from(count > 0);
            single += usize::from(count == 1);
            if count > 1 {
                let line = checked.sources.line(checked.diagnostics[0].span) as usize;
                let mutant =
                    String::from_utf8_lossy(checked.sources.files().next().unwrap().text());
                let line = mutant.lines().nth(line - 1).unwrap_or_default().trim();
                println!(
                    "{}: {line}\n    {}",
                    path.file_name().unwrap().display(),
                    summary(&checked)[..count.min(3)].join("\n    ")
                );
            }
        }
    }
    println!(
        "{single} of {wrong} wrong programs got exactly one error: {:.1}%",
        100.0 * single as f64 / wrong as f64
    );
    assert!(wrong > paths.len() * each / 2, "most mutations make a program wrong");
    assert!(single * 100 >= wrong * 85);
}

fn programs(folder: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| {
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("pas"))
    });
    paths.sort();
    assert!(!paths.is_empty());
    paths
}

#[test]
fn a_standard_program() {
    assert_mostly_one_error(&programs("tests/checking"), Dialect::Iso, 400);
}

#[test]
fn course_programs() {
    assert_mostly_one_error(&programs("tests/course/programs"), Dialect::Fpc, 15);
}

#[test]
#[ignore = "needs ../shared"]
fn conformance_programs() {
    assert_mostly_one_error(
        &programs("../../shared/suites/pascal-validation/CONFORM"),
        Dialect::Iso,
        20,
    );
}

/// With many mistakes nothing is promised but an end, and spans that lie in the text.
#[test]
fn many_mutations_at_once() {
    let mut random = Random(1983);
    let paths = [programs("tests/checking"), programs("tests/course/programs")].concat();
    for round in 0..std::env::var("ROUNDS").map_or(150, |rounds| rounds.parse().unwrap()) {
        let (path, dialect) = (&paths[round % paths.len()], Dialect::ALL[random.below(4)]);
        let mut text = std::fs::read(path).unwrap();
        // Words moved elsewhere keep more of the syntax, and so reach deeper into the checker.
        for _ in 0..random.below(12) {
            let words = spans(&text, Dialect::Fpc, Some(Class::Identifier));
            let [from, to] = [(); 2].map(|()| words[random.below(words.len())].clone());
            text.splice(to, text[from].to_vec());
        }
        for _ in 0..random.below(12).saturating_sub(4) {
            text = mutate(&text, Dialect::Fpc, &mut random);
        }
        text.truncate(random.below(8 * text.len()));
        let checked = crate::support::check(dialect, text);
        assert_eq!(checked.program.is_some(), errors(&checked).is_empty());
        for found in &checked.diagnostics {
            for span in [Some(found.span), found.related, found.fix.as_ref().map(|fix| fix.span)]
                .into_iter()
                .flatten()
            {
                assert_eq!(checked.sources.text(span).len(), span.range().len());
            }
        }
    }
}
