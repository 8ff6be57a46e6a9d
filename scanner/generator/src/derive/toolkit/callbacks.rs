//! Finds what can be known of a callback without running it: that it always skips, or that it may
//! change the tokens. It reads the callback's words, and those of the file's functions that it calls.

use std::collections::{HashMap, HashSet};

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Expr, Stmt};

use super::items::{Function, Items, flattened, inside, is_sign, is_word};

/// The methods that move a lexer, and those that change its mode.
const MOVES: [&str; 3] = ["bump", "morph", "next"];
const CHANGES: [&str; 3] = ["begin", "push_mode", "pop_mode"];

/// The types and variants by which a callback may skip.
const FILTERS: [&str; 3] = ["Skip", "Filter", "FilterResult"];

#[derive(Clone, Default)]
pub(super) struct Effect {
    /// Whether it never gives a token.
    pub(super) skips: bool,
    /// What else it may do, as the rest of a sentence that starts with "this callback".
    pub(super) doubt: Option<String>,
}

/// Reads the callbacks of one enum.
pub(super) struct Callbacks<'i> {
    items: &'i Items,
    /// The name of the enum.
    token_type: String,
    /// The effect of each function that is a callback.
    known: HashMap<String, Effect>,
}

/// Code, and the name by which it knows the lexer.
type Scope = (TokenStream, Option<String>);

impl<'i> Callbacks<'i> {
    pub(super) fn new(items: &'i Items, token_type: &Ident) -> Self {
        Self { items, token_type: token_type.to_string(), known: HashMap::new() }
    }

    pub(super) fn effect(&mut self, callback: &Expr) -> Effect {
        if let Expr::Closure(closure) = callback {
            let body = closure.body.to_token_stream();
            let may_leave = flattened(body.clone()).any(|token| is_word(&token, "return"));
            let skips = !may_leave && self.is_skip(&closure.body);
            let scope = (body, first_name(closure.inputs.to_token_stream()));
            return Effect { skips, doubt: self.doubt(vec![scope], skips) };
        }
        let Some(name) = last_name(callback) else {
            return Effect { skips: false, doubt: Some("is computed".into()) };
        };
        if !self.known.contains_key(&name) {
            self.known.insert(name.clone(), self.of_function(&name));
        }
        self.known[&name].clone()
    }

    fn of_function(&self, name: &str) -> Effect {
        let skips = self.always_skips(name);
        let doubt = match self.items.functions.get(name) {
            Some(functions) => self.doubt(functions.iter().map(scope).collect(), skips),
            None => (!skips).then(|| "is in another file".into()),
        };
        Effect { skips, doubt }
    }

    /// Whether a function gives `Skip`, perhaps in a `Result`.
    fn always_skips(&self, name: &str) -> bool {
        let skips = |function: &Function| function.result.iter().any(|it| is_word(it, "Skip"));
        self.items.functions.get(name).map_or(name == "skip", |all| all.iter().all(skips))
    }

    fn is_skip(&self, value: &Expr) -> bool {
        match value {
            Expr::Block(block) => {
                matches!(block.block.stmts.last(), Some(Stmt::Expr(last, None)) if self.is_skip(last))
            }
            Expr::Call(call) => last_name(&call.func).is_some_and(|name| match &*name {
                "Ok" => call.args.first().is_some_and(|value| self.is_skip(value)),
                name => self.always_skips(name),
            }),
            _ => last_name(value).is_some_and(|name| name == "Skip"),
        }
    }

    /// The first thing in some code, or in what that calls with the lexer, that may change the tokens.
    fn doubt(&self, mut pending: Vec<Scope>, skips: bool) -> Option<String> {
        let (mut called, mut lesser) = (HashSet::new(), None);
        while let Some((code, lexer)) = pending.pop() {
            let is_lexer = |token: &TokenTree| lexer.as_ref().is_some_and(|it| is_word(token, it));
            let is_any = |token, words: &[&str]| words.iter().any(|word| is_word(token, word));
            let tokens = Vec::from_iter(code);
            for at in 0..tokens.len() {
                match &tokens[at..] {
                    [receiver, dot, method, ..] if is_lexer(receiver) && is_sign(dot, '.') => {
                        if is_any(method, &MOVES) {
                            return Some(format!("calls `{method}`"));
                        } else if is_any(method, &CHANGES) {
                            return Some("changes the mode".into());
                        }
                    }
                    [star, target, equals, ..]
                        if is_sign(star, '*') && is_lexer(target) && is_sign(equals, '=') =>
                    {
                        return Some("replaces the lexer".into());
                    }
                    [word, ..] if !skips && is_any(word, &FILTERS) => {
                        lesser = Some("may skip its match");
                    }
                    [owner, colon, _, TokenTree::Ident(variant), ..]
                        if is_any(owner, &[&self.token_type, "Self"])
                            && is_sign(colon, ':')
                            && variant.to_string().starts_with(char::is_uppercase) =>
                    {
                        lesser = lesser.or(Some("may choose its token"));
                    }
                    [TokenTree::Ident(name), TokenTree::Group(arguments), ..] => {
                        let arguments = Vec::from_iter(arguments.stream());
                        let mut each = arguments.split(|token| is_sign(token, ','));
                        let is_passed = |argument: &[TokenTree]| match argument {
                            [.., dot, _] if is_sign(dot, '.') => false,
                            _ => argument.last().is_some_and(is_lexer),
                        };
                        let name = name.to_string();
                        match (each.position(is_passed), self.items.functions.get(&name)) {
                            (Some(index), Some(functions))
                                if called.insert((name.clone(), index)) =>
                            {
                                pending.extend(functions.iter().map(|it| scope_with(it, index)));
                            }
                            (Some(_), None) if name != "skip" => {
                                return Some(format!("hands the lexer to `{name}`"));
                            }
                            _ => {}
                        }
                    }
                    _ => {}
                }
            }
            pending.extend(tokens.iter().filter_map(inside).map(|code| (code, lexer.clone())));
        }
        lesser.map(String::from)
    }
}

fn scope(function: &Function) -> Scope {
    scope_with(function, 0)
}

/// The result and body of a function whose parameter at `index` is the lexer.
fn scope_with(function: &Function, index: usize) -> Scope {
    // A parameter's name stands before a lone colon. A comma may be within its type.
    let tokens = Vec::from_iter(function.parameters.clone());
    let is_colon = |at: usize| tokens.get(at).is_some_and(|token| is_sign(token, ':'));
    let is_name = |&at: &usize| is_colon(at + 1) && !is_colon(at) && !is_colon(at + 2);
    let name = (0..tokens.len()).filter(is_name).nth(index).map(|at| tokens[at].to_string());
    (function.result.iter().cloned().chain(function.body.clone()).collect(), name)
}

fn first_name(parameters: TokenStream) -> Option<String> {
    let is_name = |token: &TokenTree| matches!(token, TokenTree::Ident(name) if name != "mut");
    parameters.into_iter().find(is_name).map(|name| name.to_string())
}

fn last_name(value: &Expr) -> Option<String> {
    let Expr::Path(path) = value else { return None };
    path.path.segments.last().map(|segment| segment.ident.to_string())
}
