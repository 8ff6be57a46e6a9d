//! Chooses the picture that the page shows for each move, and the states to highlight in it.
//! It is the move's diagram, or as much of the DFA or NFA as fits. `page/mod.rs` calls it for each
//! trace.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use retract_scanner::automata::{RuleId, StateId};
use retract_scanner::picture::{ModePictures, Picture, SpecPictures};
use retract_scanner::spec::{Automata, Spec};
use retract_scanner::trace::{Action, Place, Recorder, State};
use serde_json::{Value, json};

use super::search::{self, Search};
use crate::trace::describe::Names;

/// A larger DFA or NFA is too much for half a screen, so only the part in use is shown.
const MAX_WHOLE_DFA: usize = 14;
const MAX_WHOLE_NFA: usize = 32;
/// A picture with more nodes than this is left out.
const MAX_NODES: usize = 300;

/// A gallery that has more pictures than this is emptied.
const MAX_KEPT: usize = 2_000;

/// The pictures that have been laid out, kept for later pages on the same language and specification.
/// `None` stands for one that is too large.
#[derive(Default)]
pub struct Gallery(HashMap<(usize, PictureKey), Option<Value>>);

/// The pictures of a page, each laid out when a move first needs it.
pub(super) struct Pictures<'a> {
    /// By mode.
    diagrams: Vec<Option<Arc<ModePictures>>>,
    automata: Vec<Option<SpecPictures<'a>>>,
    names: &'a Names<'a>,
    spec: Option<(&'a Spec, &'a Automata)>,
    gallery: &'a mut Gallery,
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
    pub(super) fn new(
        names: &'a Names<'a>,
        spec: Option<(&'a Spec, &'a Automata)>,
        recorder: &Recorder,
        gallery: &'a mut Gallery,
    ) -> Self {
        if gallery.0.len() > MAX_KEPT {
            gallery.0.clear();
        }
        let diagrams =
            (0..names.language.modes().len()).map(|mode| recorder.diagrams(mode).ok()).collect();
        let automata = names.modes.iter().map(|_| None).collect();
        Self {
            diagrams,
            automata,
            names,
            spec,
            gallery,
            indices: HashMap::new(),
            drawn: Vec::new(),
        }
    }

    /// For each mode, the names of its diagrams.
    pub(super) fn diagram_names(&self) -> Vec<Vec<String>> {
        let names = |mode: &Arc<ModePictures>| mode.names().map(str::to_owned).collect();
        self.diagrams.iter().map(|mode| mode.as_ref().map(names).unwrap_or_default()).collect()
    }

    /// The highlight of each move. A token is shown with the state that accepted just its bytes, and
    /// with none if the layer made it.
    pub(super) fn highlights<'t>(&mut self, searches: &[Search<'t>]) -> Vec<Highlight<'t>> {
        let mut highlights: Vec<Highlight> = Vec::new();
        // A layer gives out a statement's tokens only when it has found them all.
        let mut by_span = HashMap::new();
        for search in searches {
            let automaton = self.automaton(search);
            let mut highlight = |from: Option<&'t State>, to: Option<&'t State>| {
                let diagram = from.or(to).and_then(|state| self.diagram(search.mode, state));
                Highlight { picture: diagram.or(automaton), from, to }
            };
            let accepted = search.accepted.map(|state| highlight(None, Some(state)));
            by_span.extend(search.span().zip(accepted));
            for step in search.moves {
                let last = highlights.last().copied().unwrap_or_default();
                let unlit = Highlight { picture: last.picture, from: None, to: None };
                highlights.push(match &step.action {
                    Action::Start { state, .. } => {
                        highlight(None, state.as_ref().or(search.first_state()))
                    }
                    Action::Step { from, to, .. } => highlight(Some(from), to.as_ref()),
                    Action::Reload { .. } => Highlight { from: None, ..last },
                    Action::Token { .. } => by_span.remove(&search::span(step)).unwrap_or(unlit),
                    Action::Layer | Action::NoMatch => unlit,
                    _ => accepted.unwrap_or(unlit),
                });
            }
        }
        highlights
    }

    fn diagram(&mut self, mode: usize, state: &State) -> Option<usize> {
        let Place::Diagram { diagram, is_keyword, .. } = &state.place else { return None };
        let key = PictureKey::Diagram { name: diagram.to_string(), is_keyword: *is_keyword };
        self.index_of(mode, key, &[])
    }

    /// The picture for a generated engine's search.
    fn automaton(&mut self, search: &Search) -> Option<usize> {
        let mode = search.mode;
        let Action::Start { state: Some(start), .. } = &search.moves[0].action else { return None };
        if matches!(start.place, Place::Nfa(_)) {
            let whole = self.index_of(mode, PictureKey::Nfa, &[]);
            return whole
                .or_else(|| self.index_of(mode, PictureKey::Rule(search.accepted?.rule?), &[]));
        }
        let number = |state: &State| match state.place {
            Place::Dfa(number) => Some(StateId(number)),
            _ => None,
        };
        let states = [start].into_iter().chain(search.arrivals().map(|(_, state)| state));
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
        if !self.gallery.0.contains_key(&key) {
            let drawing = self.draw(mode, &key.1, run).and_then(|(title, picture, most)| {
                let picture = picture.in_layers();
                let svg = (picture.node_count() <= most).then(|| picture.to_svg().ok())??;
                Some(json!({ "title": title, "svg": svg, "tikz": picture.to_tikz().ok() }))
            });
            self.gallery.0.insert(key.clone(), drawing);
        }
        let drawing = self.gallery.0[&key].clone();
        let index = drawing.is_some().then_some(self.drawn.len());
        self.drawn.extend(drawing);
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
