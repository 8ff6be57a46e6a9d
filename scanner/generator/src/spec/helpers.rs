//! Finds actions that change the start condition or move in the input through the specification's own
//! functions and macros. `lex --spec` warns of them, and `generate` lets them match an empty lexeme.

use std::collections::HashSet;

use super::action::steers;
use super::code::{self, Sort, Token};
use super::{Action, Diagnostic, Problem, Spec, Steering};

impl Spec {
    /// A warning for each action that steers scanning in a way that only running it could follow.
    pub fn unfollowed_actions(&self) -> Vec<Diagnostic> {
        if let Some(derived) = &self.derived {
            return derived.unfollowed.clone();
        }
        if !self.flex.warn {
            return Vec::new();
        }
        let helpers = self.steering_helpers();
        let mut warnings = Vec::new();
        for rules in self.rules.chunk_by(|a, b| a.action.span == b.action.span) {
            let action = &rules[0].action;
            let tokens: Vec<Token> = code::tokens(&self.source, action.span.clone()).collect();
            let is_hidden =
                |&index: &usize| helpers.contains(tokens[index].text) && !steers(&tokens, index);
            let hidden = (0..tokens.len()).find(is_hidden).map(|index| &tokens[index]);
            let hidden =
                hidden.map(|name| (Steering::Through(name.text.into()), name.span.clone()));
            let steps = action.unfollowed.iter().cloned().chain(hidden);
            warnings.extend(steps.map(|(how, span)| Problem::Unfollowed(how).at(span)));
        }
        warnings
    }

    /// A test of whether an action changes the start condition at times, or lets other code do so.
    pub(super) fn may_change_condition(&self) -> impl Fn(&Action) -> bool {
        let items = self.code.items().flat_map(|span| code::tokens(&self.source, span.clone()));
        let words: Vec<&str> = items.filter(Token::is_code).map(|token| token.text).collect();
        // The specification's own functions may be given `yy`, unless one has a call that could steer.
        let could_steer =
            words.windows(2).any(|two| matches!(two, [".", "begin" | "push" | "pop"]));
        let functions = words.windows(2).filter(|two| two[0] == "fn" && !could_steer);
        let harmless: HashSet<&str> = functions.map(|two| two[1]).collect();
        let helpers = self.steering_helpers();
        move |action| {
            let (code, mut callees) = (self.code_of(action), Vec::new());
            let hands_over = |at: usize| {
                match code[at] {
                    "(" => callees.push(code[at.saturating_sub(1)]),
                    ")" => drop(callees.pop()),
                    _ => {}
                }
                let is_harmless = callees.last().is_some_and(|callee| harmless.contains(callee));
                let passes_yy = code[at] == "yy" && code.get(at + 1) != Some(&".") && !is_harmless;
                passes_yy || helpers.contains(code[at])
            };
            action.unfollowed.iter().any(|(how, _)| !matches!(how, Steering::Moves(_)))
                || (0..code.len()).any(hands_over)
        }
    }

    /// The names of the functions and macros that steer, or that use an earlier one that does.
    fn steering_helpers(&self) -> HashSet<&str> {
        let mut helpers = HashSet::new();
        for span in self.code.items() {
            let tokens: Vec<Token> = code::tokens(&self.source, span.clone()).collect();
            let mut rest = &tokens[..];
            while !rest.is_empty() {
                let (name, body) = next_item(&mut rest);
                let uses = |index: usize| steers(body, index) || helpers.contains(body[index].text);
                if (0..body.len()).any(uses) {
                    helpers.extend(name);
                }
            }
        }
        helpers
    }
}

/// Takes a `#define`, or else code up to the end of its first block. Gives the name that is defined,
/// and the body.
fn next_item<'t, 's>(rest: &mut &'t [Token<'s>]) -> (Option<&'s str>, &'t [Token<'s>]) {
    let tokens = *rest;
    let (mut name, mut opener, mut depth) = (None, 0, 0_usize);
    for (index, token) in tokens.iter().enumerate() {
        match (&tokens[..index], token.text) {
            ([.., hash, define], _)
                if depth == 0 && (hash.text, define.text) == ("#", "define") =>
            {
                let ends = |pair: &[Token]| pair[1].sort == Sort::LineEnd && pair[0].text != "\\";
                let length = tokens[index..].windows(2).position(ends);
                let body;
                (body, *rest) =
                    tokens[index + 1..].split_at(length.unwrap_or(tokens.len() - index - 1));
                return (Some(token.text), body);
            }
            (_, "{") if depth == 0 => (opener, depth) = (index, 1),
            (_, "}") if depth == 1 => {
                *rest = &tokens[index + 1..];
                return (name, &tokens[opener..index]);
            }
            (_, "{") => depth += 1,
            (_, "}") => depth = depth.saturating_sub(1),
            ([.., word], "(") if depth == 0 && word.sort == Sort::Word => name = Some(word.text),
            _ => {}
        }
    }
    *rest = &[];
    (None, &[])
}
