//! Chooses the picture that the page shows for each move, and the states to highlight in it.
//! It is the move's diagram, or as much of the DFA or NFA as fits. `page/mod.rs` calls it for each
//! trace.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};

use retract_scanner::automata::{RuleId, StateId};
use retract_scanner::picture::{ModePictures, Picture, SpecPictures};
use retract_scanner::spec::{Automata, Spec};
use retract_scanner::trace::{Action, Move, Place, State, Trace};
use serde_json::{Value, json};

use crate::trace::describe::Names;

/// A larger DFA or NFA is too much for half a screen, so only the part in use is shown.
const MAX_WHOLE_DFA: usize = 14;
const MAX_WHOLE_NFA: usize = 32;
/// A picture with more nodes than this is left out.
const MAX_NODES: usize = 300;

/// The pictures of a page, each laid out when a move first needs it.
pub(super) struct Pictures<'a> {
    /// By mode.
    diagrams: Vec<Option<ModePictures>>,
    automata: Vec<Option<SpecPictures<'a>>>,
    names: &'a Names<'a>,
    spec: Option<(&'a Spec, &'a Automata)>,
    indices: HashMap<(usize, PictureKey), Option<usize>>,
    pub(super) drawn: Vec<Value>,
}

/// What the page shows of one move.
#[derive(Clone, Copy, Default)]
pub(super) struct Highlight<'t> {
    pub(super) picture: Option<usize>,
    pub(super) from: Option<&'t State>,
    pub(super) to: Option<&'t State>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum PictureKey {
    Diagram {
        name: String,
        is_keyword: bool,
    },
    Dfa,
    /// The edges of the DFA that one search follows.
    Edges(BTreeSet<(StateId, StateId)>),
    Nfa,
    Rule(usize),
}

impl<'a> Pictures<'a> {
    pub(super) fn new(names: &'a Names<'a>, spec: Option<(&'a Spec, &'a Automata)>) -> Self {
        let (modes, kinds) = (names.language.modes(), names.language.kinds());
        let diagrams = modes.iter().map(|mode| ModePictures::new(mode, kinds).ok()).collect();
        let automata = names.modes.iter().map(|_| None).collect();
        Self { diagrams, automata, names, spec, indices: HashMap::new(), drawn: Vec::new() }
    }

    /// For each mode, the names of its diagrams.
    pub(super) fn diagram_names(&self) -> Vec<Vec<String>> {
        let names = |mode: &ModePictures| mode.names().map(str::to_owned).collect();
        self.diagrams.iter().map(|mode| mode.as_ref().map(names).unwrap_or_default()).collect()
    }

    /// The highlight of each move. A token is shown with the state that accepted its text.
    pub(super) fn highlights<'t>(&mut self, trace: &'t Trace) -> Vec<Highlight<'t>> {
        let mut highlights: Vec<Highlight> = Vec::new();
        let mut by_lexeme = HashMap::new();
        let same_search = |_: &Move, next: &Move| !matches!(next.action, Action::Start { .. });
        for search in trace.moves.chunk_by(same_search) {
            let mode = match search[0].action {
                Action::Start { mode, .. } => mode,
                _ => 0,
            };
            let automaton = self.automaton(mode, search);
            let mut highlight = |from: Option<&'t State>, to: Option<&'t State>| {
                let diagram = from.or(to).and_then(|state| self.diagram(mode, state));
                Highlight { picture: diagram.or(automaton), from, to }
            };
            let accepted = longest_match(search).map(|state| highlight(None, Some(state)));
            for step in search {
                let last = highlights.last().copied().unwrap_or_default();
                highlights.push(match &step.action {
                    Action::Start { state, .. } => {
                        highlight(None, state.as_ref().or(first_state(search)))
                    }
                    Action::Step { from, to, .. } => highlight(Some(from), to.as_ref()),
                    Action::Reload { .. } => Highlight { from: None, ..last },
                    Action::Token { text, .. } if search[0].statement.is_some() => {
                        by_lexeme.get(&text[..]).copied().unwrap_or_default()
                    }
                    _ => accepted.unwrap_or_default(),
                });
                // A layer gives out a statement's tokens only when it has found them all.
                if let (Some(statement), Some(accepted)) = (&step.statement, accepted) {
                    let lexeme = statement.pointers.start as usize..statement.pointers.end as usize;
                    by_lexeme.insert(&statement.text[lexeme], accepted);
                }
            }
        }
        highlights
    }

    fn diagram(&mut self, mode: usize, state: &State) -> Option<usize> {
        let Place::Diagram { diagram, is_keyword, .. } = &state.place else { return None };
        let key = PictureKey::Diagram { name: diagram.to_string(), is_keyword: *is_keyword };
        self.index_of(mode, key, &[])
    }

    /// The picture for a generated engine's search: its moves from one `Start` to the next.
    fn automaton(&mut self, mode: usize, search: &[Move]) -> Option<usize> {
        let Action::Start { state: Some(start), .. } = &search[0].action else { return None };
        if matches!(start.place, Place::Nfa(_)) {
            let whole = self.index_of(mode, PictureKey::Nfa, &[]);
            return whole.or_else(|| {
                self.index_of(mode, PictureKey::Rule(longest_match(search)?.rule?), &[])
            });
        }
        let number = |state: &State| match state.place {
            Place::Dfa(number) => Some(StateId(number)),
            _ => None,
        };
        let states = [start].into_iter().chain(arrivals(search).map(|(_, state)| state));
        let run: Vec<StateId> = states.filter_map(number).collect();
        let edges = run.windows(2).map(|pair| (pair[0], pair[1])).collect();
        self.index_of(mode, PictureKey::Dfa, &[])
            .or_else(|| self.index_of(mode, PictureKey::Edges(edges), &run))
    }

    /// The index of a picture, which is drawn on first use. `None` if it is too large.
    fn index_of(&mut self, mode: usize, key: PictureKey, run: &[StateId]) -> Option<usize> {
        let key = (mode, key);
        if let Some(&index) = self.indices.get(&key) {
            return index;
        }
        let index = self.draw(mode, &key.1, run).and_then(|(title, picture, most)| {
            let svg = (picture.node_count() <= most).then(|| picture.to_svg().ok())??;
            self.drawn.push(json!({ "title": title, "svg": svg }));
            Some(self.drawn.len() - 1)
        });
        self.indices.insert(key, index);
        index
    }

    /// A picture with its title, and the most nodes that it may have.
    fn draw(
        &mut self,
        mode: usize,
        key: &PictureKey,
        run: &[StateId],
    ) -> Option<(String, Picture, usize)> {
        if let PictureKey::Diagram { name, is_keyword } = key {
            let diagrams = self.diagrams[mode].as_ref()?;
            let picture = if *is_keyword { diagrams.keyword(name) } else { diagrams.diagram(name) };
            return Some((format!("the diagram {name}"), picture?, MAX_NODES));
        }
        let (spec, automata) = self.spec?;
        let condition = spec.conditions.iter().position(|c| c.name == self.names.modes[mode])?;
        let generated = self.automata[mode]
            .get_or_insert_with(|| SpecPictures::new(spec, automata).in_condition(condition));
        Some(match key {
            PictureKey::Diagram { .. } => return None,
            PictureKey::Dfa => ("the minimal DFA".to_owned(), generated.minimal(), MAX_WHOLE_DFA),
            PictureKey::Edges(_) => {
                let count = automata.minimal.state_count();
                let title =
                    format!("this token's way through the {count} states of the minimal DFA");
                (title, generated.minimal_along(run), MAX_NODES)
            }
            PictureKey::Nfa => ("Thompson's NFA".to_owned(), generated.nfa(), MAX_WHOLE_NFA),
            PictureKey::Rule(rule) => {
                let title = format!("the part of the NFA for rule {}, which wins", rule + 1);
                (title, generated.nfa_of(RuleId(*rule as u32)), MAX_NODES)
            }
        })
    }
}

/// Each state that a search comes to, with the offset of the byte that led there.
fn arrivals(search: &[Move]) -> impl Iterator<Item = (u64, &State)> {
    search.iter().filter_map(|step| match &step.action {
        Action::Step { at, to: Some(to), .. } => Some((*at, to)),
        _ => None,
    })
}

fn first_state(search: &[Move]) -> Option<&State> {
    search.iter().find_map(|step| match &step.action {
        Action::Step { from, .. } => Some(from),
        _ => None,
    })
}

/// The accepting state of the longest match. On a tie, the first that was reached.
fn longest_match(search: &[Move]) -> Option<&State> {
    let end = |&(at, state): &(u64, &State)| match state.place {
        Place::Diagram { stars, .. } => Reverse((at + 1).saturating_sub(stars as u64)),
        _ => Reverse(at + 1),
    };
    arrivals(search)
        .filter(|(_, state)| state.accepts.is_some())
        .min_by_key(end)
        .map(|(_, state)| state)
}
