//! Prints the automaton that finds a rule's named groups within its lexeme. `retract_lex` runs it.

use std::collections::HashMap;

use regex_syntax::hir::{Hir, HirKind};

use crate::regex::{Choice, Extended, Limit, Limits, Origin, PatternProblem, Program, Spelling};

/// Each group takes two bits of 64.
pub(super) const MAX_GROUPS: usize = 32;

/// The most threads in a state. A scan keeps them on the stack.
const MAX_THREADS: usize = 256;

/// A named group of a pattern.
pub(super) struct Group<'h> {
    pub(super) name: &'h str,
    /// Whether a match can do without it.
    pub(super) is_optional: bool,
}

/// The named groups, from left to right.
pub(super) fn named(hir: &Hir) -> Vec<Group<'_>> {
    let mut groups = Vec::from_iter(hir.kind().subs().iter().flat_map(named));
    match hir.kind() {
        HirKind::Capture(group) => {
            groups
                .splice(..0, group.name.as_deref().map(|name| Group { name, is_optional: false }));
        }
        HirKind::Repetition(repetition) if repetition.min > 0 => {}
        HirKind::Concat(_) => {}
        _ => groups.iter_mut().for_each(|group| group.is_optional = true),
    }
    groups
}

/// The expression of type `Groups` for the groups of these names.
pub(super) fn print(head: &Hir, names: &[&str]) -> Result<String, PatternProblem> {
    let expression = Extended::of(head, Spelling::Strict, names, &Limits::default())?;
    let states = Program::new(&expression, Choice::OfGivenLength).automaton();
    let (mut lists, mut indices) = (Vec::new(), HashMap::new());
    let mut index = |origins: &[Origin]| {
        *indices.entry(origins.to_vec()).or_insert_with(|| {
            lists.push(Vec::from_iter(origins.iter().map(|origin| (origin.parent, origin.marks))));
            lists.len() - 1
        })
    };
    let mut rows = String::new();
    for state in states.map_err(PatternProblem::TooLarge)? {
        let moves = state.moves.iter().map(|(bytes, step)| {
            let (moved, matched) = (index(&step.origins), index(step.matched.as_slice()));
            [usize::from(*bytes.end()), step.next.unwrap_or(0), moved, matched]
        });
        let mut moves = Vec::from_iter(moves);
        moves.push([256, 0, index(&[]), index(state.matched_at_end.as_slice())]);
        let merged = moves.chunk_by(|a, b| a[1..] == b[1..]).map(|alike| alike[alike.len() - 1]);
        rows += &format!("&{:?},", Vec::from_iter(merged));
    }
    let threads = lists.iter().map(Vec::len).max().unwrap_or(0).max(1);
    if threads > MAX_THREADS || u16::try_from(lists.len()).is_err() {
        return Err(PatternProblem::TooLarge(Limit::StateSets(MAX_THREADS)));
    }
    let lists = String::from_iter(lists.iter().map(|list| format!("&{list:?},")));
    Ok(format!("Groups::<{}, {threads}> {{ rows: &[{rows}], origins: &[{lists}] }}", names.len()))
}
