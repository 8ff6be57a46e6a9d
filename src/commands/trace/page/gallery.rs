//! The picture that goes with each move, and the states that are lit in it.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};

use retract_scanner::automata::{RuleId, StateId};
use retract_scanner::picture::{ModePictures, Picture, SpecPictures};
use retract_scanner::trace::{Action, Move, Place, State, Trace};
use serde_json::{Value, json};

use crate::commands::trace::words::Words;
use crate::spec::Loaded;

/// A larger DFA or NFA is too much for half a screen, so only the part in use is shown.
const WHOLE_DFA: usize = 14;
const WHOLE_NFA: usize = 32;
/// A picture with more nodes than this is left out.
const MOST_NODES: usize = 300;

/// The pictures of a page, each laid out when a move first needs it.
pub(super) struct Gallery<'a> {
    /// By mode.
    diagrams: Vec<Option<ModePictures>>,
    automata: Vec<Option<SpecPictures<'a>>>,
    words: &'a Words<'a>,
    loaded: &'a Loaded,
    known: HashMap<(usize, Subject), Option<usize>>,
    pictures: Vec<Value>,
}

/// What the page shows of one move.
#[derive(Clone, Copy, Default)]
pub(super) struct Scene<'t> {
    pub(super) picture: Option<usize>,
    pub(super) from: Option<&'t State>,
    pub(super) to: Option<&'t State>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Subject {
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

impl<'a> Gallery<'a> {
    pub(super) fn new(words: &'a Words<'a>, loaded: &'a Loaded) -> Self {
        let (modes, kinds) = (words.language.modes(), words.language.kinds());
        let diagrams = modes.iter().map(|mode| ModePictures::new(mode, kinds).ok()).collect();
        let automata = words.modes.iter().map(|_| None).collect();
        Self { diagrams, automata, words, loaded, known: HashMap::new(), pictures: Vec::new() }
    }

    /// For each mode, the names of its diagrams.
    pub(super) fn diagram_names(&self) -> Vec<Vec<String>> {
        let names = |mode: &ModePictures| mode.names().map(str::to_owned).collect();
        self.diagrams.iter().map(|mode| mode.as_ref().map(names).unwrap_or_default()).collect()
    }

    pub(super) fn into_pictures(self) -> Vec<Value> {
        self.pictures
    }

    /// A scene for each move. A token is shown with the state that accepted its text.
    pub(super) fn scenes<'t>(&mut self, trace: &'t Trace) -> Vec<Scene<'t>> {
        let mut scenes: Vec<Scene> = Vec::new();
        let mut by_lexeme = HashMap::new();
        let is_search = |_: &Move, next: &Move| !matches!(next.action, Action::Start { .. });
        for search in trace.moves.chunk_by(is_search) {
            let mode = match search[0].action {
                Action::Start { mode, .. } => mode,
                _ => 0,
            };
            let automaton = self.automaton(mode, search);
            let mut scene_of = |from: Option<&'t State>, to: Option<&'t State>| {
                let diagram = from.or(to).and_then(|state| self.diagram(mode, state));
                Scene { picture: diagram.or(automaton), from, to }
            };
            let accepted = winner(search).map(|state| scene_of(None, Some(state)));
            for step in search {
                let last = scenes.last().copied().unwrap_or_default();
                scenes.push(match &step.action {
                    Action::Start { state, .. } => {
                        scene_of(None, state.as_ref().or(first_state(search)))
                    }
                    Action::Step { from, to, .. } => scene_of(Some(from), to.as_ref()),
                    Action::Reload { .. } => Scene { from: None, ..last },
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
        scenes
    }

    fn diagram(&mut self, mode: usize, state: &State) -> Option<usize> {
        let Place::Diagram { diagram, is_keyword, .. } = &state.place else { return None };
        self.hang(
            mode,
            Subject::Diagram { name: diagram.to_string(), is_keyword: *is_keyword },
            &[],
        )
    }

    /// The picture for all of one search by a generated engine.
    fn automaton(&mut self, mode: usize, search: &[Move]) -> Option<usize> {
        let Action::Start { state: Some(start), .. } = &search[0].action else { return None };
        if matches!(start.place, Place::Nfa(_)) {
            let whole = self.hang(mode, Subject::Nfa, &[]);
            return whole.or_else(|| self.hang(mode, Subject::Rule(winner(search)?.rule?), &[]));
        }
        let number = |state: &State| match state.place {
            Place::Dfa(number) => Some(StateId(number)),
            _ => None,
        };
        let states = [start].into_iter().chain(arrivals(search).map(|(_, state)| state));
        let run: Vec<StateId> = states.filter_map(number).collect();
        let edges = run.windows(2).map(|pair| (pair[0], pair[1])).collect();
        self.hang(mode, Subject::Dfa, &[]).or_else(|| self.hang(mode, Subject::Edges(edges), &run))
    }

    /// The index of a picture, unless it is too large.
    fn hang(&mut self, mode: usize, subject: Subject, run: &[StateId]) -> Option<usize> {
        let key = (mode, subject);
        if let Some(&known) = self.known.get(&key) {
            return known;
        }
        let index = self.draw(mode, &key.1, run).and_then(|(title, picture, most)| {
            let svg = (picture.node_count() <= most).then(|| picture.to_svg().ok())??;
            self.pictures.push(json!({ "title": title, "svg": svg }));
            Some(self.pictures.len() - 1)
        });
        self.known.insert(key, index);
        index
    }

    /// A picture with its title, and the most nodes that it may have.
    fn draw(
        &mut self,
        mode: usize,
        subject: &Subject,
        run: &[StateId],
    ) -> Option<(String, Picture, usize)> {
        let Loaded { spec, automata, .. } = self.loaded;
        let condition = spec.conditions.iter().position(|c| c.name == self.words.modes[mode])?;
        let generated = self.automata[mode]
            .get_or_insert_with(|| SpecPictures::new(spec, automata).in_condition(condition));
        Some(match subject {
            Subject::Diagram { name, is_keyword } => {
                let diagrams = self.diagrams[mode].as_ref()?;
                let picture =
                    if *is_keyword { diagrams.keyword(name) } else { diagrams.diagram(name) };
                (format!("the diagram {name}"), picture?, MOST_NODES)
            }
            Subject::Dfa => ("the minimal DFA".to_owned(), generated.minimal(), WHOLE_DFA),
            Subject::Edges(_) => {
                let count = automata.minimal.state_count();
                let title =
                    format!("this token's way through the {count} states of the minimal DFA");
                (title, generated.minimal_along(run), MOST_NODES)
            }
            Subject::Nfa => ("Thompson's NFA".to_owned(), generated.nfa(), WHOLE_NFA),
            Subject::Rule(rule) => {
                let title = format!("the part of the NFA for rule {}, which wins", rule + 1);
                (title, generated.nfa_of(RuleId(*rule as u32)), MOST_NODES)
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

/// The accepting state of the longest token, and of two such the first.
fn winner(search: &[Move]) -> Option<&State> {
    let end = |&(at, state): &(u64, &State)| match state.place {
        Place::Diagram { stars, .. } => Reverse((at + 1).saturating_sub(stars as u64)),
        _ => Reverse(at + 1),
    };
    arrivals(search)
        .filter(|(_, state)| state.accepts.is_some())
        .min_by_key(end)
        .map(|(_, state)| state)
}
