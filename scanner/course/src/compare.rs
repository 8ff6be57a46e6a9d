//! The product of two automata: the shortest word on which they differ, and the share of short
//! words on which they agree.

use indexmap::IndexMap;
use retract_scanner::regex::Limits;

use crate::alphabet::Alphabet;
use crate::automaton::Automaton;
use crate::problem::Problem;
use crate::subsets::Subsets;

/// What a pair of states costs to keep, in the units of [`Subsets::spend`].
const WORK_PER_PAIR: usize = 20;

/// A word that one of two automata accepts, and the other does not.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The shortest such word, and among those the first in alphabetical order.
    pub word: String,
    /// Whether the first automaton is the one that accepts it.
    pub first_accepts: bool,
}

/// Proves that two automata accept the same words, and gives `None`, or else finds a difference.
///
/// # Errors
///
/// If a subset construction or the product passes the limits before either is known.
pub fn compare(
    first: &Automaton,
    second: &Automaton,
    limits: &Limits,
) -> Result<Option<Difference>, Problem> {
    let alphabet = first.alphabet.union(&second.alphabet);
    let [mut left, mut right] = [first, second].map(|side| Subsets::new(side, &alphabet, limits));
    // A word that can be read is a better witness than one with a control character.
    let mut symbols = Vec::from_iter(alphabet.symbols().iter().copied().enumerate());
    symbols.sort_by_key(|&(_, symbol)| (!symbol.is_alphanumeric(), symbol <= ' '));
    // The queue of a breadth-first search: each pair, with the pair and symbol that led to it.
    let mut pairs = IndexMap::from([([0, 0], None)]);
    let mut visited = 0;
    while let Some((&[a, b], &last_step)) = pairs.get_index(visited) {
        if left.accepts(a) != right.accepts(b) {
            let steps = std::iter::successors(last_step, |&(from, _): &(usize, char)| pairs[from]);
            let word = Vec::from_iter(steps.map(|(_, symbol)| symbol)).iter().rev().collect();
            return Ok(Some(Difference { word, first_accepts: left.accepts(a) }));
        }
        left.spend(WORK_PER_PAIR + symbols.len() + left.sets[a].len() + right.sets[b].len())?;
        let rows = [left.row(a)?, right.row(b)?];
        for &(column, symbol) in &symbols {
            pairs.entry(rows.map(|row| row[column])).or_insert(Some((visited, symbol)));
        }
        visited += 1;
    }
    Ok(None)
}

/// The share of all words of at most `length` symbols on which two automata agree.
pub(crate) fn agreement(
    sides: [&Automaton; 2],
    alphabet: &Alphabet,
    length: usize,
    limits: &Limits,
) -> Result<f64, Problem> {
    let [mut left, mut right] = sides.map(|side| Subsets::new(side, alphabet, limits));
    // How many words of the current length lead to each pair.
    let mut counts = IndexMap::from([([0, 0], 1.0)]);
    let (mut agreed, mut all) = (0.0, 0.0);
    for still_to_come in (0..=length).rev() {
        for ([a, b], count) in std::mem::take(&mut counts) {
            all += count;
            agreed += if left.accepts(a) == right.accepts(b) { count } else { 0.0 };
            if still_to_come > 0 {
                left.spend(WORK_PER_PAIR + alphabet.symbols().len() + right.sets[b].len())?;
                for (&a, &b) in left.row(a)?.iter().zip(right.row(b)?) {
                    *counts.entry([a, b]).or_default() += count;
                }
            }
        }
    }
    Ok(agreed / all)
}
