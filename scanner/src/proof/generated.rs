//! The generated side of a proof: a specification's DFA, run for the longest match, as an automaton
//! over the marked inputs that [`product`](super::product) describes.

use super::product::Side;
use super::{Failure, Found, Origin, Reading};
use crate::Position;
use crate::automata::{Dfa, RuleId, StateId};
use crate::spec::{Rule, Spec};

/// A specification with the automata that the proof needs of it.
pub(super) struct Generated<'a> {
    pub(super) spec: &'a Spec,
    pub(super) dfa: &'a Dfa,
    /// Whether a match of no bytes is a token. In a scanner it is not.
    pub(super) matches_empty: bool,
    contexts: Vec<TrailingContext>,
}

/// The generated side, from one start state.
#[derive(Clone, Copy)]
pub(super) struct FromStart<'a> {
    generated: &'a Generated<'a>,
    condition: usize,
    pub(super) at_line_start: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct State {
    dfa: Option<StateId>,
    /// The state of the DFA for an enum's matches at the end of the text.
    at_end: Option<StateId>,
    /// The rule of the longest match so far, if its lexeme ends at the mark.
    longest: Option<RuleId>,
    /// The same, if the text ends here.
    pub(super) answer: Option<RuleId>,
    splits: Vec<Split>,
}

/// The two parts of a rule `head/tail`. The lexeme is the longest head that leaves a tail.
struct TrailingContext {
    rule: RuleId,
    head: Dfa,
    tail: Dfa,
}

/// The ways in which the input so far divides into a head and the start of a tail.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Split {
    context: usize,
    head: Option<StateId>,
    /// The state of the tail that began at the mark.
    tail: Option<StateId>,
    /// The states of the tails that began after the mark.
    later: Vec<StateId>,
}

impl<'a> Generated<'a> {
    pub(super) fn new(spec: &'a Spec, dfa: &'a Dfa) -> Result<Self, Failure> {
        let mut contexts = Vec::new();
        for (rule, Rule { pattern, .. }) in (0..).map(RuleId).zip(&spec.rules) {
            let Some(tail) = &pattern.trailing else { continue };
            let part = |regex| {
                spec.compile_part(rule, regex)
                    .map_err(|error| Failure::in_spec(&spec.source, [error]))
            };
            let (head, tail) = (part(&pattern.head)?, part(tail)?);
            contexts.push(TrailingContext { rule, head, tail });
        }
        Ok(Self { spec, dfa, matches_empty: false, contexts })
    }

    pub(super) fn enter(&'a self, condition: usize, at_line_start: bool) -> FromStart<'a> {
        FromStart { generated: self, condition, at_line_start }
    }

    /// Whether a rule with `^` is active in a condition.
    pub(super) fn is_anchored(&self, condition: usize) -> bool {
        let mut dfas = self.at_end().into_iter().chain([self.dfa]);
        dfas.any(|dfa| dfa.start(condition, true) != dfa.start(condition, false))
    }

    fn at_end(&self) -> Option<&'a Dfa> {
        self.spec.derived.as_ref()?.at_end.as_ref()
    }

    pub(super) fn rule(&self, rule: RuleId) -> &'a Rule {
        &self.spec.rules[rule.index()]
    }

    fn found(&self, length: usize, id: RuleId) -> Found {
        let (spec, rule) = (self.spec, self.rule(id));
        let origin = Origin::Rule {
            number: id.number(),
            line: Position::of(spec.source.as_bytes(), rule.span.start).line,
            pattern: spec.text(&rule.span).to_owned(),
            action: spec.text(&rule.action.span).trim().to_owned(),
        };
        Found { length, kind: rule.action.returns.clone(), origin }
    }
}

impl FromStart<'_> {
    /// The length and rule of the first token.
    pub(super) fn scan(&self, input: &[u8]) -> Option<(usize, RuleId)> {
        self.first_token(input, |state| state.answer)
    }

    pub(super) fn reading(&self, input: &[u8]) -> Reading {
        Reading {
            mode: self.generated.spec.conditions[self.condition].name.clone(),
            token: self.scan(input).map(|(length, rule)| self.generated.found(length, rule)),
            stops: Vec::new(),
        }
    }

    /// The answer for the match that ends in this state of the DFA, if one does.
    fn matched(&self, state: &State, marked: bool) -> Option<Option<RuleId>> {
        let Generated { dfa, contexts, .. } = self.generated;
        let rule = dfa.accepts(state.dfa?)?;
        let ends_at_mark = match contexts.binary_search_by_key(&rule, |context| context.rule) {
            Ok(index) => (state.splits.iter())
                .any(|split| split.context == index && contexts[index].divides_at_mark(split)),
            Err(_) => marked,
        };
        Some(ends_at_mark.then_some(rule))
    }
}

impl Side for FromStart<'_> {
    type State = State;

    fn start(&self, marked: bool) -> State {
        let generated = self.generated;
        let begin = |(index, context): (usize, &TrailingContext)| {
            let is_active = generated.rule(context.rule).conditions.contains(&self.condition);
            let head = context.head.start(0, true).filter(|_| is_active);
            context.fork(Split { context: index, head, tail: None, later: Vec::new() }, marked)
        };
        let mut state = State {
            dfa: generated.dfa.start(self.condition, self.at_line_start),
            at_end: generated
                .at_end()
                .and_then(|dfa| dfa.start(self.condition, self.at_line_start)),
            longest: None,
            answer: None,
            splits: generated.contexts.iter().enumerate().filter_map(begin).collect(),
        };
        state.longest = self.matched(&state, marked).flatten().filter(|_| generated.matches_empty);
        state.answer = state.longest;
        state
    }

    fn read(&self, from: &State, byte: u8, marked: bool) -> State {
        let Generated { dfa, contexts, .. } = self.generated;
        let next = from.dfa.and_then(|state| dfa.next(state, byte));
        let splits = from.splits.iter().filter(|_| next.is_some());
        let splits = splits.filter_map(|split| contexts[split.context].read(split, byte, marked));
        let ends = self.generated.at_end();
        let at_end = from.at_end.and_then(|state| ends?.next(state, byte));
        let mut state =
            State { dfa: next, at_end, longest: None, answer: None, splits: splits.collect() };
        state.longest = self.matched(&state, marked).unwrap_or(from.longest);
        let whole = at_end.and_then(|state| ends?.accepts(state));
        state.answer = whole.map_or(state.longest, |rule| marked.then_some(rule));
        state
    }

    fn alike(&self, a: u8, b: u8) -> bool {
        let Generated { dfa, contexts, .. } = self.generated;
        let alike = |dfa: &Dfa| dfa.classes().class_of(a) == dfa.classes().class_of(b);
        alike(dfa)
            && self.generated.at_end().is_none_or(alike)
            && contexts.iter().all(|context| alike(&context.head) && alike(&context.tail))
    }
}

impl TrailingContext {
    fn read(&self, split: &Split, byte: u8, marked: bool) -> Option<Split> {
        let moved = Split {
            context: split.context,
            head: split.head.and_then(|state| self.head.next(state, byte)),
            tail: split.tail.and_then(|state| self.tail.next(state, byte)),
            later: split.later.iter().filter_map(|&state| self.tail.next(state, byte)).collect(),
        };
        self.fork(moved, marked)
    }

    /// Begins a tail if a head ends here. Gives nothing once no division at the mark is left.
    fn fork(&self, mut split: Split, marked: bool) -> Option<Split> {
        let head_ends = split.head.is_some_and(|state| self.head.accepts(state).is_some());
        let begun = self.tail.start(0, true).filter(|_| head_ends);
        if marked {
            split.tail = begun;
        } else if split.tail.is_some() {
            split.later.extend(begun);
            split.later.sort_unstable();
            split.later.dedup();
        }
        if split.tail.is_none() {
            split.later.clear();
        }
        (split.head.is_some() || split.tail.is_some()).then_some(split)
    }

    fn divides_at_mark(&self, split: &Split) -> bool {
        let is_whole = |&state: &StateId| self.tail.accepts(state).is_some();
        split.tail.iter().any(is_whole) && !split.later.iter().any(is_whole)
    }
}
