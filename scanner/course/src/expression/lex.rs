//! Expressions in lex notation. The generator reads them and builds their automata over bytes; here
//! those become automata over characters.

use retract_scanner::automata::{Dfa, Nfa, RuleSet, StateId};
use retract_scanner::regex::{ByteSet, Node, Pattern, PatternError, Span};
use retract_scanner::spec::{Diagnostic, Spec};

use super::tokens::{Token, sign};
use crate::alphabet::Alphabet;
use crate::automaton::{Automaton, State};
use crate::problem::Problem;
use crate::reader::Reader;
use crate::signs::{is_blank, plain, span_in};

/// The warning about the first sign of course notation in an expression in lex notation, where it
/// matches only itself. A sign that is quoted, escaped or in a class is taken to be meant.
pub fn course_sign(text: &str) -> Option<Problem> {
    let (mut closer, mut is_escaped) = (None, false);
    text.char_indices().find_map(|(at, c)| {
        let is_raised = c == '^' && at > 0 && text[at + 1..].starts_with(['*', '+', '{']);
        match c {
            _ if std::mem::take(&mut is_escaped) => {}
            '\\' => is_escaped = true,
            _ if closer.is_some() => closer = closer.filter(|&closer| closer != c),
            '"' => closer = Some('"'),
            '[' => closer = Some(']'),
            _ if is_raised || !c.is_ascii() && c != 'ε' => {
                let meaning = match sign(plain(c)) {
                    _ if is_raised => "an exponent",
                    Some(Token::Union | Token::Plus) => "union",
                    Some(Token::EmptyString) => "the empty string",
                    Some(Token::Symbols(_)) => "the empty set",
                    Some(Token::Alphabet) => "the alphabet",
                    Some(Token::Repeat(..)) => "repetition",
                    Some(Token::Concatenation) => "concatenation",
                    other => other.map(|_| "an operator")?,
                };
                let message = format!("in lex notation `{c}` matches itself, and is not {meaning}");
                let help = format!("add `--notation course`; for the character, write `\\{c}`");
                return Some(
                    Problem::new("course-sign", message).at(at..at + c.len_utf8()).help(help),
                );
            }
            _ => {}
        }
        None
    })
}

pub(super) fn automaton(text: &str, reader: &Reader) -> Result<Automaton, Problem> {
    let line = text.trim_matches(is_blank);
    let Span { start, end } = span_in(text, line);
    let shifted = |mut problem: Problem| {
        problem.span = problem.span.map(|span| span.start + start..span.end + start);
        problem
    };
    if let Some(at) = line.find(['\n', '\r']) {
        let second = span_in(text, line[at..].trim_start());
        return Err(super::postfix::second_line().at(second));
    }
    let mut pattern = Pattern::parse_over_characters(line, &reader.limits)
        .map_err(|error| shifted(with_sign(problem(error), line)))?;
    // A whole word is matched anyway, so `^` and `$` add nothing.
    pattern.anchored = false;
    if pattern.trailing.take().is_some() && !line.ends_with('$') {
        let problem = Problem::new("trailing-context", "a word has no trailing context");
        return Err(problem.at(start..end).help("to match a slash, write `\\/`"));
    }
    check_symbols(line, &pattern, reader).map_err(shifted)?;
    let mut automaton = of_nfa(&Nfa::thompson(&RuleSet::of([pattern])), 0, line, reader);
    automaton.warnings.extend(course_sign(line).map(shifted));
    Ok(automaton)
}

/// With an alphabet, each class is cut down to its symbols.
pub(crate) fn specification(text: &str, reader: &Reader) -> Result<Spec, Problem> {
    let mut spec = Spec::of_expression(text, &reader.limits).map_err(problem)?;
    if let Some(alphabet) = &reader.alphabet {
        let pattern = &mut spec.rules[0].pattern;
        check_symbols(text, pattern, reader)?;
        pattern.head = pattern.head.within(bytes_of(alphabet));
    }
    Ok(spec)
}

pub(super) fn problem(error: PatternError) -> Problem {
    let found = Diagnostic::from(error);
    Problem::new(found.code(), found.to_string())
        .at(found.span.clone())
        .help(found.help().unwrap_or_default())
}

/// A sign of course notation is the likely cause of any fault beside it.
fn with_sign(problem: Problem, text: &str) -> Problem {
    match course_sign(text) {
        Some(sign) if !problem.is_limit() => problem.help(sign.help),
        _ => problem,
    }
}

fn bytes_of(alphabet: &Alphabet) -> ByteSet {
    String::from_iter(alphabet.symbols()).bytes().collect()
}

/// Fails on a letter that is not in the alphabet, or a class that has no symbol of it.
fn check_symbols(text: &str, pattern: &Pattern, reader: &Reader) -> Result<(), Problem> {
    let Some(bytes) = reader.alphabet.as_ref().map(bytes_of) else { return Ok(()) };
    let strays = pattern.head.nodes().iter().filter_map(|node| match *node {
        Node::Bytes(set) if set.without(bytes) == set => set.iter().next().filter(u8::is_ascii),
        _ => None,
    });
    let beyond_ascii = text.chars().filter(|&c| !c.is_ascii() && c != 'ε');
    beyond_ascii.chain(strays.map(char::from)).try_for_each(|symbol| {
        reader.check_symbol(symbol, &(0..text.len())).map_err(|problem| {
            let span = text.find(symbol).map_or(0..text.len(), |at| at..at + symbol.len_utf8());
            with_sign(problem, text).at(span)
        })
    })
}

/// The symbols to try on an automaton over bytes that was made from `text`.
fn candidates(text: &str, reader: &Reader) -> Vec<char> {
    let written = text.chars().filter(|_| reader.alphabet.is_none()).collect();
    reader.universe().union(&written).symbols().to_vec()
}

fn of_nfa(nfa: &Nfa, condition: usize, text: &str, reader: &Reader) -> Automaton {
    let encoded = Vec::from_iter(candidates(text, reader).into_iter().map(|c| (c, c.to_string())));
    let step = |state: &u32, byte| {
        nfa.states()[*state as usize].edge.filter(|(on, _)| on.contains(byte)).map(|(_, to)| to)
    };
    // Unlike the generator's closure, this takes no time for the states that it does not visit.
    let later_step = |mut pending: Vec<u32>, byte| {
        let (mut seen, mut targets) = (std::collections::HashSet::new(), Vec::new());
        while let Some(state) = pending.pop() {
            if seen.insert(state) {
                pending.extend(&nfa.states()[state as usize].epsilon);
                targets.extend(step(&state, byte));
            }
        }
        targets
    };
    let state = |(index, own): (u32, &retract_scanner::automata::NfaState)| {
        let firsts = encoded.iter().filter(|_| own.edge.is_some());
        let moves = firsts.filter_map(|(symbol, bytes)| {
            let first = vec![step(&index, bytes.as_bytes()[0])?];
            let targets = bytes.bytes().skip(1).fold(first, later_step);
            Some(targets.into_iter().map(|to| (*symbol, to as usize)))
        });
        State {
            is_start: index == nfa.start(condition, true),
            is_accepting: own.accepts.is_some(),
            moves: moves.flatten().collect(),
            epsilon: own.epsilon.iter().map(|&to| to as usize).collect(),
            ..State::default()
        }
    };
    Automaton::of_expression((0..).zip(nfa.states()).map(state).collect(), reader.alphabet.as_ref())
}

impl Reader {
    /// One of the generator's NFAs as an automaton, from one start condition. `text` is what it was made from.
    #[doc(hidden)]
    pub fn of_nfa(&self, nfa: &Nfa, condition: usize, text: &str) -> Automaton {
        of_nfa(nfa, condition, text, self)
    }

    /// Likewise a DFA. Its states are named by letters or by numbers.
    #[doc(hidden)]
    pub fn of_dfa(&self, dfa: &Dfa, condition: usize, text: &str, has_letters: bool) -> Automaton {
        let symbols = candidates(text, self);
        let start = dfa.start(condition, true);
        let after = |state, symbol: char| {
            let mut bytes = [0; 4];
            symbol.encode_utf8(&mut bytes).bytes().try_fold(state, |at, byte| dfa.next(at, byte))
        };
        // States within a character, and those of other start conditions, are left out.
        let mut kept = std::collections::BTreeSet::from_iter(start);
        let mut pending = Vec::from_iter(start);
        while let Some(state) = pending.pop() {
            let targets = symbols.iter().filter_map(|&symbol| after(state, symbol));
            pending.extend(targets.filter(|&to| kept.insert(to)));
        }
        let kept = Vec::from_iter(kept);
        let state = |&own: &StateId| State {
            name: if has_letters { own.letters() } else { own.0.to_string() },
            is_start: Some(own) == start,
            is_accepting: dfa.accepts(own).is_some(),
            moves: (symbols.iter())
                .filter_map(|&on| Some((on, kept.binary_search(&after(own, on)?).ok()?)))
                .collect(),
            ..State::default()
        };
        let mut states = Vec::from_iter(kept.iter().map(state));
        if states.is_empty() {
            states.push(State { name: "∅".to_owned(), is_start: true, ..State::default() });
        }
        Automaton::new(states, self.alphabet.as_ref())
    }
}
