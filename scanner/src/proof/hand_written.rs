//! The hand-written side of a proof: a mode's diagrams and reserved words, as one automaton over
//! the marked inputs that [`product`](super::product) describes.
//!
//! What a diagram does depends only on the input, never on the diagrams tried before it. So all of
//! them are stepped together here, and each runner is a way to choose among their results.

use std::cmp::Ordering;

use super::keyword_trie::{KeywordTrie, Spelling};
use super::product::Side;
use crate::diagram::{Mode, Recovered, Step, TooManyStates, run};
use crate::{Engine, Keywords, KindId};

/// The engines that do nothing but run diagrams.
pub(super) const RUNNERS: [Engine; 3] = [Engine::Sequential, Engine::Parallel, Engine::Combined];

/// The hand-written side of one mode.
pub(super) struct HandWritten {
    /// The mode's own diagrams, and those of its reserved words.
    lists: [List; 2],
    words: Option<KeywordTrie>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct State {
    counts: Counters,
    runs: [Runs; 2],
    spelling: Spelling,
}

/// A token that ends at the mark.
#[derive(Clone, Copy)]
pub(super) struct Accepted<'a> {
    pub(super) kind: KindId,
    pub(super) diagram: &'a str,
}

/// Diagrams in the order in which they are tried.
struct List {
    diagrams: Vec<Recovered>,
    /// For each, the most that it ever retracts, and at least 1.
    deepest: Vec<usize>,
    /// The table by which `combined` lets the first byte pick a diagram.
    first: [u16; 256],
}

/// The diagrams of a list that have not failed, each with its index.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Runs {
    runs: Vec<(usize, Run)>,
    /// The diagram that the first byte picked.
    picked: Option<u16>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Run {
    InState(usize),
    EndedBeforeMark,
    EndedAtMark(KindId),
    EndedAfterMark,
}

/// The two counts that decide where a retraction lands. They stop at the deepest retraction of any
/// live diagram, as all greater values act alike; that is what keeps the states finite.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Counters {
    read: usize,
    since_mark: Option<usize>,
}

impl HandWritten {
    pub(super) fn new(mode: &Mode) -> Result<Self, TooManyStates> {
        let [first, first_keyword] = mode.first_diagrams();
        let own = List::new(mode.recover()?, first);
        let lists = [own, List::new(mode.recover_keywords(), first_keyword)];
        Ok(Self { lists, words: mode.reserved().map(KeywordTrie::new) })
    }

    pub(super) fn diagrams(&self) -> &[Recovered] {
        &self.lists[0].diagrams
    }

    /// The token that ends at the mark if the input ends here, for one runner and one way of
    /// finding reserved words.
    pub(super) fn answer(
        &self,
        state: &State,
        runner: Engine,
        keywords: Keywords,
    ) -> Option<Accepted<'_>> {
        let token = |n: usize| {
            let (index, run) = self.lists[n].winner(&state.runs[n], state.counts, runner)?;
            Some(self.lists[n].accepted(index, run))
        };
        if let Some(keyword) = (keywords == Keywords::Diagrams).then(|| token(1)).flatten() {
            return keyword;
        }
        let accepted = token(0)??;
        let look_up = |words: &KeywordTrie| words.refine(accepted.kind, state.spelling, keywords);
        Some(Accepted { kind: self.words.as_ref().map_or(accepted.kind, look_up), ..accepted })
    }
}

impl Side for HandWritten {
    type State = State;

    fn start(&self, marked: bool) -> State {
        State {
            counts: Counters { read: 0, since_mark: marked.then_some(0) },
            runs: self.lists.each_ref().map(List::start),
            spelling: if marked { Spelling::Other } else { Spelling::START },
        }
    }

    fn read(&self, state: &State, byte: u8, marked: bool) -> State {
        let counts = state.counts.advance(marked);
        let runs = [0, 1].map(|n| self.lists[n].read(&state.runs[n], byte, counts));
        let [own, keywords] = [0, 1].map(|n| self.lists[n].deepest(&runs[n]));
        let counts = counts.stop_at(own.max(keywords));
        let spell = |words: &KeywordTrie| words.read(state.spelling, byte, marked);
        let spelling = self.words.as_ref().map_or(Spelling::Other, spell);
        State { counts, runs, spelling }
    }

    fn alike(&self, a: u8, b: u8) -> bool {
        self.words.as_ref().is_none_or(|words| words.alike(a, b))
            && self.lists.iter().all(|list| list.alike(a, b))
    }
}

impl List {
    fn new(diagrams: Vec<Recovered>, first: [u16; 256]) -> Self {
        Self { deepest: diagrams.iter().map(deepest_retraction).collect(), diagrams, first }
    }

    fn start(&self) -> Runs {
        let runs = (0..self.diagrams.len()).map(|index| (index, Run::InState(0))).collect();
        Runs { runs, picked: None }
    }

    fn read(&self, from: &Runs, byte: u8, counts: Counters) -> Runs {
        Runs {
            runs: self.step(from, Some(byte), counts).collect(),
            picked: from.picked.or(Some(self.first[usize::from(byte)])),
        }
    }

    fn step(
        &self,
        from: &Runs,
        c: Option<u8>,
        counts: Counters,
    ) -> impl Iterator<Item = (usize, Run)> {
        from.runs.iter().filter_map(move |&(index, run)| {
            let Run::InState(state) = run else { return Some((index, run)) };
            match self.diagrams[index].states[state].step(c) {
                Step::Go(next) => Some((index, Run::InState(next))),
                step => Some((index, counts.place(run::outcome(step, c, counts.read)?))),
            }
        })
    }

    /// The diagram whose token a runner takes if the input ends here.
    fn winner(&self, runs: &Runs, counts: Counters, runner: Engine) -> Option<(usize, Run)> {
        let mut accepting = self.step(runs, None, counts);
        match runner {
            Engine::Sequential => accepting.next(),
            Engine::Parallel => accepting.min_by_key(|(_, run)| match run {
                Run::EndedAfterMark => 0,
                Run::EndedAtMark(_) => 1,
                _ => 2,
            }),
            _ => accepting.find(|&(index, _)| index >= usize::from(runs.picked.unwrap_or(0))),
        }
    }

    fn accepted(&self, index: usize, run: Run) -> Option<Accepted<'_>> {
        let Run::EndedAtMark(kind) = run else { return None };
        Some(Accepted { kind, diagram: &self.diagrams[index].name })
    }

    fn deepest(&self, runs: &Runs) -> usize {
        let live = runs.runs.iter().filter(|(_, run)| matches!(run, Run::InState(_)));
        live.map(|&(index, _)| self.deepest[index]).max().unwrap_or(0)
    }

    fn alike(&self, a: u8, b: u8) -> bool {
        let mut states = self.diagrams.iter().flat_map(|diagram| &diagram.states);
        self.first[usize::from(a)] == self.first[usize::from(b)]
            && states.all(|state| state.step(Some(a)) == state.step(Some(b)))
    }
}

impl Counters {
    fn advance(self, marked: bool) -> Self {
        let since_mark = if marked { Some(0) } else { self.since_mark.map(|count| count + 1) };
        Self { read: self.read + 1, since_mark }
    }

    fn stop_at(self, most: usize) -> Self {
        Self { read: self.read.min(most), since_mark: self.since_mark.map(|count| count.min(most)) }
    }

    /// Where a token of this length and kind ends.
    fn place(self, (length, kind): (usize, KindId)) -> Run {
        match self.since_mark.map(|since_mark| since_mark.cmp(&(self.read - length))) {
            None | Some(Ordering::Less) => Run::EndedBeforeMark,
            Some(Ordering::Equal) => Run::EndedAtMark(kind),
            Some(Ordering::Greater) => Run::EndedAfterMark,
        }
    }
}

fn deepest_retraction(diagram: &Recovered) -> usize {
    let inputs = || (0..=u8::MAX).map(Some).chain([None]);
    let steps = diagram.states.iter().flat_map(|state| inputs().map(|c| state.step(c)));
    steps.fold(1, |deepest, step| match step {
        Step::Retract(count, _) => deepest.max(count),
        _ => deepest,
    })
}
