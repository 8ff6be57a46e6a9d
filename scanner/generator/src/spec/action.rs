//! Finds what can be known of an action without running it: the name that it returns, and how it
//! changes the start condition. `rules` calls it; `lex --spec` and the proofs rely on the result.

use std::collections::HashMap;

use super::Steering;
use super::code::{self, Sort, Token};
use crate::regex::{Node, Span};

/// Words after which the rest of a statement may or may not run.
const BRANCHING: [&str; 9] = ["if", "else", "while", "for", "do", "switch", "match", "loop", "?"];

/// flex's ways of moving in the input, or to other input.
const MOVES: [&str; 11] = [
    "yyless",
    "yymore",
    "unput",
    "yyunput",
    "input",
    "yyinput",
    "yyterminate",
    "yy_set_bol",
    "yyrestart",
    "yy_switch_to_buffer",
    "yypush_buffer_state",
];

/// The code of a rule, and what can be known of it without running it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Action {
    /// Where the code is.
    pub span: Span,
    /// Whether it does nothing, which makes the match trivia.
    pub is_empty: bool,
    /// The name that it always returns: `NAME` for `return NAME;` or `return Token::NAME(..);`.
    pub returns: Option<String>,
    /// The changes of start condition that it always makes, in order.
    pub changes: Vec<Change>,
    /// Whether it changes the start condition and returns nothing, as where a comment opens.
    #[doc(hidden)]
    pub only_steers: bool,
    pub(super) unfollowed: Vec<(Steering, Span)>,
}

/// A change of start condition. Conditions are indices into [`Spec::conditions`](super::Spec).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// `BEGIN(c)`
    Begin(usize),
    /// `yy_push_state(c)`
    Push(usize),
    /// `yy_pop_state()`
    Pop,
}

impl Action {
    /// What a copy costs, in units the size of a pattern node.
    pub(super) fn weight(&self) -> usize {
        let name = self.returns.as_ref().map_or(0, String::len);
        self.changes.len() + self.unfollowed.len() + name / size_of::<Node>()
    }

    pub(super) fn read(source: &str, span: Span, conditions: &HashMap<String, usize>) -> Self {
        let tokens: Vec<Token> =
            code::tokens(source, span.clone()).filter(Token::is_code).collect();
        let mut action = Self {
            span,
            is_empty: tokens.iter().all(|token| matches!(token.text, "{" | "}" | ";")),
            ..Self::default()
        };
        let mut flow = Flow::default();
        for (index, token) in tokens.iter().enumerate() {
            let (before, after) = (&tokens[..index], &tokens[index + 1..]);
            if token.text == "return" && flow.is_certain() {
                action.returns = returned_name(after);
            }
            let outcome = match call(before, token, after) {
                Some(Call::Move) => Err(Steering::Moves(token.text.to_owned())),
                Some(_) if !flow.is_certain() => Err(Steering::Conditional),
                Some(Call::Begin) => target(after, conditions).map(Change::Begin),
                Some(Call::Push) => target(after, conditions).map(Change::Push),
                Some(Call::Pop) => Ok(Change::Pop),
                None => {
                    flow.pass(token.text);
                    continue;
                }
            };
            match outcome {
                Ok(change) => action.changes.push(change),
                Err(steering) => action.unfollowed.push((steering, token.span.clone())),
            }
        }
        action.only_steers = !action.changes.is_empty() && !flow.may_have_left;
        action
    }
}

/// Tracks whether the code at hand runs every time.
#[derive(Default)]
struct Flow {
    /// Open brackets of all sorts.
    depth: usize,
    /// The depth of the statement that branches, while within it.
    branch: Option<usize>,
    /// Whether the action may have been left.
    may_have_left: bool,
}

impl Flow {
    fn is_certain(&self) -> bool {
        self.branch.is_none() && !self.may_have_left
    }

    fn pass(&mut self, token: &str) {
        match token {
            "{" | "(" | "[" => self.depth += 1,
            "}" | ")" | "]" => self.depth = self.depth.saturating_sub(1),
            "return" | "goto" => self.may_have_left = true,
            _ if BRANCHING.contains(&token) => self.branch = self.branch.or(Some(self.depth)),
            _ => {}
        }
        if matches!(token, ";" | "}") && self.branch.is_some_and(|depth| self.depth <= depth) {
            self.branch = None;
        }
    }
}

enum Call {
    Begin,
    Push,
    Pop,
    Move,
}

/// Whether the token at `index` moves in the input or changes the start condition.
pub(super) fn steers(tokens: &[Token], index: usize) -> bool {
    call(&tokens[..index], &tokens[index], &tokens[index + 1..]).is_some()
}

/// The call that `token` makes, in flex's words or as a method of `yy` in Rust.
fn call(before: &[Token], token: &Token, after: &[Token]) -> Option<Call> {
    let has_arguments = after.first().is_some_and(|next| next.text == "(");
    let receiver = match before {
        [.., receiver, dot] if dot.text == "." => Some(receiver.text),
        _ => None,
    };
    Some(match (receiver, token.text) {
        (None, "BEGIN") if before.last().is_none_or(|last| !is_before_value(last)) => Call::Begin,
        (None, "REJECT") => Call::Move,
        _ if !has_arguments => return None,
        (Some("yy"), "begin") => Call::Begin,
        (Some("yy"), "push") | (None, "yy_push_state") => Call::Push,
        (Some("yy"), "pop") | (None, "yy_pop_state") => Call::Pop,
        (Some("yy"), "less" | "more") => Call::Move,
        (None, name) if MOVES.contains(&name) => Call::Move,
        _ => return None,
    })
}

/// In `return BEGIN;` and `Token::BEGIN`, the word is a token's name.
fn is_before_value(token: &Token) -> bool {
    matches!(token.text, "return" | "::" | "(" | "=")
}

/// The condition that is the first argument of a call.
fn target(after: &[Token], conditions: &HashMap<String, usize>) -> Result<usize, Steering> {
    let argument = operand(after);
    let name = match argument {
        [path @ .., name] if path.last().is_none_or(|last| last.text == "::") => name.text,
        _ => return Err(Steering::Computed),
    };
    let numbered = name.parse().ok().filter(|&number| number < conditions.len());
    let found = conditions.get(name).copied().or(numbered);
    found.ok_or_else(|| Steering::NotACondition(name.to_owned()))
}

/// The name, constant or enum variant that follows `return`.
fn returned_name(after: &[Token]) -> Option<String> {
    let value = operand(after);
    let path = value.split(|token| matches!(token.text, "(" | "{")).next()?;
    let name = match path {
        [name] if value.len() == 1 => name,
        [.., colons, name] if colons.text == "::" => name,
        _ => return None,
    };
    // `Token::from(c)` is a function, and no variant.
    let is_call = value.len() > path.len() && !name.text.starts_with(char::is_uppercase);
    (name.sort != Sort::Sign && !is_call).then(|| name.text.to_owned())
}

/// The expression that `tokens` start with, without parentheses around it.
fn operand<'t, 's>(tokens: &'t [Token<'s>]) -> &'t [Token<'s>] {
    /// Anything longer is no plain name, and looking further would take quadratic time.
    const LONGEST: usize = 64;
    let ends = |token: &Token| matches!(token.text, ";" | "," | ")" | "}");
    let tokens = &tokens[..tokens.len().min(LONGEST)];
    let opened = tokens.iter().take_while(|token| token.text == "(").count();
    let (inside, rest) = tokens.split_at(tokens.iter().position(ends).unwrap_or(tokens.len()));
    let inside = &inside[opened..];
    // In `(int) x`, the parentheses are not around the whole.
    let beyond = rest.iter().find(|token| token.text != ")");
    if opened > 0 && beyond.is_some_and(|token| !ends(token)) { &[] } else { inside }
}
