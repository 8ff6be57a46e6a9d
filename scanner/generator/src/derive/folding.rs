//! Lets keywords that ignore case go into a hash table, although Unicode counts `ſ` as an `s` and the
//! Kelvin sign as a `k`.
//!
//! The direct code gets each such keyword in ASCII only, and one more case, the *guard*. That matches
//! every word with one of the two rare letters, and is left to the table, which has the whole rules.

use regex_syntax::hir::{Class, Hir, HirKind};

use super::cases::{Case, Cases, Sort};
use crate::regex::{Extended, Limits, Pattern, Regex, Spelling};

const GUARD: &str = "(?:[A-Za-z][A-Za-z0-9_]*)?[ſ\u{212A}][A-Za-z0-9_ſ\u{212A}]*";

/// The guard and then the cases, unless no keyword has a rare letter.
pub(super) fn guarded(cases: &Cases) -> Option<Vec<Case>> {
    let in_ascii = |case: &Case| {
        let meaning = &cases.meanings[case.rule];
        let word = ascii_word(&meaning.head).filter(|_| meaning.ahead.is_none())?;
        Some(Case {
            pattern: Pattern { head: plain(&word)?, ..case.pattern.clone() },
            ..case.clone()
        })
    };
    let changed = Vec::from_iter(cases.list.iter().map(in_ascii));
    let mut modes = Vec::from_iter(changed.iter().flatten().flat_map(|case| case.modes.clone()));
    modes.sort_unstable();
    modes.dedup();
    let rule = changed.iter().flatten().next()?.rule;
    let head = plain(&regex_syntax::parse(GUARD).ok()?)?;
    // Like a case for the end of the text, it comes first and is deferred.
    let guard = Case {
        rule,
        sort: Sort::AtEnd,
        pattern: Pattern { anchored: false, head, trailing: None },
        modes,
    };
    let rest =
        changed.into_iter().zip(&cases.list).map(|(changed, case)| changed.unwrap_or(case.clone()));
    Some([guard].into_iter().chain(rest).collect())
}

/// The ASCII spellings of a word that the guard covers, if it has a rare letter.
fn ascii_word(hir: &Hir) -> Option<Hir> {
    let HirKind::Concat(parts) = hir.kind() else { return None };
    let mut has_rare_letter = false;
    let mut part = |(index, part): (usize, &Hir)| {
        let fits =
            |c: char| c.is_ascii_alphabetic() || index > 0 && (c.is_ascii_digit() || c == '_');
        match part.kind() {
            HirKind::Literal(text) => {
                text.0.iter().all(|&byte| fits(byte.into())).then(|| part.clone())
            }
            HirKind::Class(Class::Unicode(class)) => {
                let mut ranges = class.ranges().to_vec();
                ranges.retain(|range| {
                    !matches!((range.start(), range.end()), ('ſ', 'ſ') | ('\u{212A}', '\u{212A}'))
                });
                has_rare_letter |= ranges.len() < class.ranges().len();
                let is_covered =
                    ranges.iter().flat_map(|range| range.start()..=range.end()).all(fits);
                is_covered.then(|| {
                    Hir::class(Class::Unicode(regex_syntax::hir::ClassUnicode::new(ranges)))
                })
            }
            _ => None,
        }
    };
    let parts = parts.iter().enumerate().map(&mut part).collect::<Option<_>>()?;
    has_rare_letter.then(|| Hir::concat(parts))
}

fn plain(hir: &Hir) -> Option<Regex> {
    Some(Extended::of(hir, Spelling::Strict, &[], &Limits::default()).ok()?.plain())
}
