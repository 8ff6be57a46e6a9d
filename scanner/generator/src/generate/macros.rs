//! Lets a macro of the specification `return` a token for the action that calls it. `user_code`
//! calls it.
//!
//! An action's own `return` becomes a `break`, but a macro cannot see that label. So the function
//! around the actions gets a copy of each such macro, which hides the original there. In the copy, the
//! returned value is passed through `Returned::returned`, which wraps it as that function needs.

use std::collections::{HashMap, HashSet};

use super::exits::likely_exits;
use crate::regex::Span;
use crate::spec::Spec;
use crate::spec::code::{self, Token};

/// What matters in the macros that the actions may reach.
#[derive(Default)]
pub(super) struct Macros {
    /// The definitions to copy, from `macro_rules` to the closing bracket.
    pub(super) copied: Vec<Span>,
    /// Each `return` in them to wrap: from the start of that word to the end of its value.
    pub(super) returns: Vec<Span>,
    /// The offset of each `?` that leaves an action.
    pub(super) question_marks: Vec<usize>,
}

pub(super) fn reached_from<'a>(spec: &Spec, actions: impl Iterator<Item = &'a Span>) -> Macros {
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
            let end = rest.first().map_or(opener.span.end, |closer| closer.span.end);
            bodies.insert(name.text, (keyword.span.start..end, body));
        }
    }
    let actions: Vec<Token> = actions.flat_map(tokens_of).collect();
    let (mut pending, mut reached, mut macros) =
        (vec![&actions[..]], HashSet::new(), Macros::default());
    while let Some(code) = pending.pop() {
        let calls =
            code.windows(2).filter(|pair| pair[1].text == "!" && reached.insert(pair[0].text));
        for (definition, body) in calls.filter_map(|pair| bodies.get(pair[0].text)) {
            pending.push(body);
            let (marks, returns): (Vec<_>, Vec<_>) =
                likely_exits(body).into_iter().partition(|&at| body[at].text == "?");
            let returns = Vec::from_iter(returns.into_iter().filter_map(|at| wrapped(&body[at..])));
            macros.copied.extend((!returns.is_empty()).then(|| definition.clone()));
            macros.returns.extend(returns);
            macros.question_marks.extend(marks.into_iter().map(|at| body[at].span.start));
        }
    }
    macros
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
