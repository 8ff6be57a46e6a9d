//! Lets a macro of the specification `return` a token for the action that calls it. `user_code`
//! calls it.
//!
//! An action's own `return` becomes a `break`, but a macro cannot see that label. So in each macro
//! that an action may reach, the returned value is passed through `Returned::returned`, which wraps
//! it as the function around the actions needs, and leaves it alone in any other function.

use std::collections::{HashMap, HashSet};

use super::exits::likely_returns;
use crate::regex::Span;
use crate::spec::Spec;
use crate::spec::code::{self, Token};

/// Each `return` to wrap: from the start of that word to the end of its value.
pub(super) fn returns<'a>(spec: &Spec, actions: impl Iterator<Item = &'a Span>) -> Vec<Span> {
    let tokens_of = |span: &Span| -> Vec<Token> {
        code::tokens(&spec.source, span.clone()).filter(Token::is_code).collect()
    };
    let items: Vec<Token> =
        spec.code.items().chain(&spec.code.prologue).flat_map(tokens_of).collect();
    let (mut bodies, mut rest) = (HashMap::new(), &items[..]);
    while let [keyword, _, name, opener, inside @ ..] = rest {
        let is_definition = keyword.text == "macro_rules" && matches!(opener.text, "{" | "(" | "[");
        rest = &rest[1..];
        if is_definition {
            let body;
            (body, rest) = inside.split_at(extent(inside, &[]));
            bodies.insert(name.text, body);
        }
    }
    let actions: Vec<Token> = actions.flat_map(tokens_of).collect();
    let (mut pending, mut reached, mut spans) = (vec![&actions[..]], HashSet::new(), Vec::new());
    while let Some(code) = pending.pop() {
        let calls =
            code.windows(2).filter(|pair| pair[1].text == "!" && reached.insert(pair[0].text));
        for body in calls.filter_map(|pair| bodies.get(pair[0].text)) {
            pending.push(body);
            spans.extend(likely_returns(body).into_iter().filter_map(|at| wrapped(&body[at..])));
        }
    }
    spans
}

/// The span of the `return` that `tokens` start with, unless its value is wrapped already.
fn wrapped(tokens: &[Token]) -> Option<Span> {
    /// A longer value is left alone, which keeps the search linear.
    const LONGEST: usize = 1024;
    let rest = &tokens[1..tokens.len().min(LONGEST)];
    let value = &rest[..extent(rest, &[";", ","])];
    let texts: Vec<&str> = value.iter().map(|token| token.text).collect();
    let is_wrapped =
        matches!(texts[..], ["Some" | "None" | "Ok" | "Err", ..] | [.., "into", "(", ")"]);
    (!is_wrapped && value.len() + 1 < LONGEST)
        .then_some(tokens[0].span.start..value.last()?.span.end)
}

/// How many tokens come before an unopened bracket closes, or one of `ends` outside all brackets.
fn extent<'s>(tokens: &[Token<'s>], ends: &[&str]) -> usize {
    let (mut depth, mut angles, mut previous) = (0, 0, "");
    let is_end = |token: &Token<'s>| {
        match (std::mem::replace(&mut previous, token.text), token.text) {
            (_, "(" | "[" | "{") => depth += 1,
            (_, ")" | "]" | "}") => depth -= 1,
            (before, "<") if before == "::" || angles > 0 => angles += 1,
            (_, ">") if angles > 0 => angles -= 1,
            _ => {}
        }
        depth < 0 || (depth, angles) == (0, 0) && ends.contains(&token.text)
    };
    tokens.iter().position(is_end).unwrap_or(tokens.len())
}
