//! Says why each move is made, in a sentence or two for the page, and spells out the look-up that a
//! table makes for a step.

use retract_scanner::table::{FourArrays, States, Trailing};
use retract_scanner::trace::{Action, Move, Place, State};
use retract_scanner::{Engine, KindId, Position, Problem};

use super::Problems;
use super::search::Search;
use crate::text::counted;
use crate::trace::describe::{Names, quoted, state_name, symbol};

/// The reasons for the moves of one trace, which must be asked for in order.
pub(super) struct Reasons<'a> {
    engine: Engine,
    names: &'a Names<'a>,
    text: &'a [u8],
    problems: &'a Problems,
    /// How many tokens have been given out.
    tokens: usize,
}

impl<'a> Reasons<'a> {
    pub(super) fn new(
        engine: Engine,
        names: &'a Names<'a>,
        text: &'a [u8],
        problems: &'a Problems,
    ) -> Self {
        Self { engine, names, text, problems, tokens: 0 }
    }

    /// The reason for a move of a search. `lit` is the state that the page shows with it.
    pub(super) fn why(&mut self, search: &Search, index: usize, lit: Option<&State>) -> String {
        let step = &search.moves[index];
        let reason = match &step.action {
            Action::Step { from, on, to: None, .. } => return self.failure(from, *on),
            Action::Step { on, to: Some(to), .. } => return self.arrival(*on, to),
            Action::Retract { count } => return self.retraction(step, *count, search.accepted),
            Action::Token { kind, .. } => {
                self.tokens += 1;
                return match self.problems.get(&(self.tokens - 1)) {
                    Some(problem) => self.error(problem, step.pointers.end as usize),
                    None => self.token(*kind, lit),
                };
            }
            Action::Reload { other_grows: true, .. } => {
                "forward is at a sentinel. Filling the next half would overwrite bytes that are \
                 still needed, so the other half first grows to keep them."
            }
            Action::Reload { .. } => "forward is at a sentinel, so more of the input is read.",
            Action::Start { .. } if step.statement.is_some() => {
                "The engine reads the statement that the layer has put together from its lines."
            }
            Action::Start { .. } => "Both pointers stand at the first byte of the next token.",
            Action::Recall => {
                "An earlier search went on from here. Stopping keeps the time linear."
            }
            Action::Split => "Both sides of the rule's / vary in length.",
            Action::LookUp { .. } => {
                "Reserved words look like identifiers, so a table tells them apart."
            }
            Action::NoMatch => "No accepting state was reached.",
            _ => "No finite automaton can do this part, so code does it for every engine.",
        };
        reason.to_owned()
    }

    /// The cells that `table` or `compressed` reads for a step, a line for each probe.
    pub(super) fn look_up(&self, step: &Move) -> Vec<String> {
        let Action::Step { from: State { place: Place::Dfa(from), .. }, on: Some(byte), .. } =
            step.action
        else {
            return Vec::new();
        };
        let (tables, from) = (self.names.language.tables(), from as usize);
        match (self.engine, tables.map(|all| (all.four_arrays(), all.dense()))) {
            (Engine::Compressed, Some((Some(arrays), _))) => probes(arrays, from, byte),
            (_, Some((_, Some(dense)))) => {
                let class = dense.states().classes()[usize::from(byte)];
                let to = name(dense.states(), dense.next_state(from, byte));
                vec![format!(
                    "class[{}] = {class}, table[{from}, {class}] = {to}",
                    symbol(Some(byte))
                )]
            }
            _ => Vec::new(),
        }
    }

    fn failure(&self, from: &State, on: Option<u8>) -> String {
        let state = match from.place {
            Place::Nfa(_) => "any of these states".to_owned(),
            _ => format!("state {}", state_name(from)),
        };
        let then = match self.engine {
            Engine::Parallel => "this diagram drops out",
            Engine::Sequential | Engine::Combined => {
                "forward goes back, and the next diagram is tried"
            }
            _ => "no longer match is possible",
        };
        format!("No edge leaves {state} on {}, so {then}.", symbol(on))
    }

    fn arrival(&self, on: Option<u8>, to: &State) -> String {
        match (&to.place, to.accepts) {
            (_, None) => String::new(),
            (Place::Diagram { stars: 0, .. }, _) => "The state accepts all that was read.".into(),
            (Place::Diagram { stars: 1, .. }, _) if on.is_none() => {
                "The state accepts. Reading eof moved no pointer, so nothing is given back.".into()
            }
            (Place::Diagram { .. }, _) => {
                "The state accepts. Each star stands for one read that is no part of the token."
                    .into()
            }
            _ => "The match so far is remembered, in case there is no longer one.".into(),
        }
    }

    fn retraction(&self, step: &Move, count: u64, accepted: Option<&State>) -> String {
        let (text, pointers) = match &step.statement {
            Some(statement) => (&statement.text[..], &statement.pointers),
            None => (self.text, &step.pointers),
        };
        let part = |start: u64, end: u64| {
            quoted(text.get(start as usize..end as usize).unwrap_or_default())
        };
        let lexeme = part(pointers.start, pointers.end);
        let excess = part(pointers.end, pointers.end + count);
        let trailing = self.names.language.tables().zip(accepted.and_then(|state| state.rule));
        let cause = match accepted {
            _ if trailing.is_some_and(|(all, rule)| all.trailing(rule) != Trailing::None) => {
                format!("The rule's trailing context is no part of {lexeme}")
            }
            None => "Nothing was accepted".to_owned(),
            Some(_) if count == 1 => {
                format!("Only the next byte could show that {lexeme} had ended")
            }
            Some(_) => {
                format!("No match longer than {lexeme} came of {}", counted(count, "more byte"))
            }
        };
        format!("{cause}, so {excess} is given back, to be read again.")
    }

    fn token(&self, kind: KindId, lit: Option<&State>) -> String {
        match lit.and_then(|state| state.accepts) {
            None => "The language's layer makes this token, so no state accepts it.".to_owned(),
            Some(_) if self.names.language.kinds()[kind.index()].class.is_trivia() => {
                "A parser has no use for this token, and is not given it.".to_owned()
            }
            Some(found) if found != kind => {
                format!("The engine accepted it as {}.", self.names.kind(found))
            }
            Some(_) => "The token goes to the parser.".to_owned(),
        }
    }

    fn error(&self, Problem { message, help, .. }: &Problem, end: usize) -> String {
        let help = if help.is_empty() { String::new() } else { format!(" ({help})") };
        let recovery = if end < self.text.len() {
            let Position { line, column } = Position::of(self.text, end);
            format!("scanning goes on after it, at line {line}, column {column}")
        } else {
            "the input ends with it".to_owned()
        };
        format!("Error: {message}{help}. Recovery: the bad text becomes one token, and {recovery}.")
    }
}

/// Follows the chain of defaults, as `FourArrays::next_state` does.
fn probes(arrays: &FourArrays, mut state: usize, byte: u8) -> Vec<String> {
    let [default, base, next, check] = arrays.arrays().map(|(_, cells)| cells);
    let states = arrays.states();
    let class = usize::from(states.classes()[usize::from(byte)]);
    let mut lines = vec![format!("class[{}] = {class}", symbol(Some(byte)))];
    while let Some((base, default)) = base.get(state).zip(default.get(state)) {
        let cell = base + class;
        let owner = check.get(cell).filter(|&owner| owner != states.dead());
        let shown = owner.map_or("none".to_owned(), |owner| owner.to_string());
        let probe = format!("base[{state}] + {class} = {cell}, check[{cell}] = {shown}");
        if let Some(to) = next.get(cell).filter(|_| owner == Some(state)) {
            lines.push(format!("{probe}, so next[{cell}] = {}", name(states, to)));
            break;
        }
        lines.push(format!("{probe}, so default[{state}] = {}", name(states, default)));
        state = default;
    }
    lines
}

fn name(states: &States, state: usize) -> String {
    if state == states.dead() { "dead".to_owned() } else { state.to_string() }
}
