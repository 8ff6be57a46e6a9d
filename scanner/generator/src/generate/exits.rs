//! Finds the `return`s and `?`s that leave an action, by parsing it as Rust. `user_code` calls it.
//!
//! Those in a closure, an `async` block or an inner function do not. The arguments of a macro are
//! parsed too where they are Rust. Anything else is judged by its brackets alone.

use proc_macro2::TokenStream;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};
use syn::{Block, Expr, Item, Token as Sign};

use crate::regex::Span;
use crate::spec::code::{self, Token};

/// The parser recurses, so it gets a thread with this much stack for each token.
const STACK_PER_TOKEN: usize = 64 << 10;

/// Code with more tokens than this, or with deeper brackets, is not parsed.
const MAX_TOKENS: usize = 8192;
const MAX_DEPTH: usize = 128;

/// Macros whose arguments are not run.
const QUOTING: [&str; 4] = ["stringify", "quote", "quote_spanned", "parse_quote"];

/// The ways out of one action, as offsets in its code.
#[derive(Default)]
pub(super) struct Exits {
    pub(super) returns: Vec<usize>,
    pub(super) question_marks: Vec<usize>,
    /// Where and why it is not Rust, if it is not.
    pub(super) syntax_error: Option<(Span, String)>,
}

/// The exits of each action.
pub(super) fn of_actions(actions: &[String]) -> Vec<Exits> {
    let sizes: Vec<Option<usize>> = actions.iter().map(|action| parsable_size(action)).collect();
    let all = |may_parse: bool| {
        let exits =
            |(code, size): (&String, &Option<usize>)| exits(code, may_parse && size.is_some());
        actions.iter().zip(&sizes).map(exits).collect()
    };
    // WebAssembly has no threads. Whoever links the program sets the size of its one stack.
    if cfg!(target_family = "wasm") {
        return all(true);
    }
    let stack = (32 + sizes.iter().flatten().max().unwrap_or(&0)) * STACK_PER_TOKEN;
    std::thread::scope(|scope| {
        let thread =
            std::thread::Builder::new().stack_size(stack).spawn_scoped(scope, || all(true));
        thread.ok().and_then(|thread| thread.join().ok()).unwrap_or_else(|| all(false))
    })
}

/// The number of tokens, unless there are too many or they nest too deeply.
fn parsable_size(code: &str) -> Option<usize> {
    let (mut count, mut depth) = (0, 0_usize);
    for token in code::tokens(code, 0..code.len()) {
        match token.text {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.saturating_sub(1),
            _ => {}
        }
        count += 1;
        (count <= MAX_TOKENS && depth <= MAX_DEPTH).then_some(())?;
    }
    Some(count)
}

fn exits(code: &str, may_parse: bool) -> Exits {
    let mut finder = Finder { code, exits: Exits::default() };
    match may_parse.then(|| Block::parse_within.parse_str(code)) {
        Some(Ok(statements)) => {
            statements.iter().for_each(|statement| finder.visit_stmt(statement))
        }
        unparsed => {
            let error = unparsed.and_then(Result::err);
            finder.exits.syntax_error =
                error.map(|error| (error.span().byte_range(), error.to_string()));
            finder.guess(0..code.len());
            // In C, a `?` is no exit.
            finder.exits.question_marks.clear();
        }
    }
    finder.exits
}

struct Finder<'c> {
    code: &'c str,
    exits: Exits,
}

impl Finder<'_> {
    fn guess(&mut self, span: Span) {
        let tokens: Vec<Token> = code::tokens(self.code, span).filter(Token::is_code).collect();
        for exit in likely_exits(&tokens).into_iter().map(|at| &tokens[at]) {
            let exits = &mut self.exits;
            let list =
                if exit.text == "?" { &mut exits.question_marks } else { &mut exits.returns };
            list.push(exit.span.start);
        }
    }
}

impl Visit<'_> for Finder<'_> {
    fn visit_expr(&mut self, expression: &Expr) {
        match expression {
            Expr::Closure(_) | Expr::Async(_) | Expr::Const(_) => return,
            Expr::Return(exit) => {
                self.exits.returns.push(exit.return_token.span.byte_range().start)
            }
            Expr::Try(exit) => {
                self.exits.question_marks.push(exit.question_token.span.byte_range().start)
            }
            _ => {}
        }
        visit::visit_expr(self, expression);
    }

    fn visit_item(&mut self, item: &Item) {
        if let Item::Macro(definition) = item {
            self.visit_macro(&definition.mac);
        }
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        let name = call.path.segments.last();
        if name.is_some_and(|name| QUOTING.iter().any(|quoting| name.ident == quoting)) {
            return;
        }
        let arguments = || -> TokenStream { call.tokens.clone() };
        if let Ok(list) = Punctuated::<Expr, Sign![,]>::parse_terminated.parse2(arguments()) {
            list.iter().for_each(|expression| self.visit_expr(expression));
        } else if let Ok(statements) = Block::parse_within.parse2(arguments()) {
            statements.iter().for_each(|statement| self.visit_stmt(statement));
        } else {
            self.guess(call.delimiter.span().join().byte_range());
        }
    }
}

/// The indices of each `return` and `?` that is not plainly in a closure, an `async` block or a function.
pub(super) fn likely_exits(tokens: &[Token]) -> Vec<usize> {
    let mut exits = Vec::new();
    // For each open parenthesis, whether it is that of a macro's `$(...)`; and so for the last one closed.
    let (mut groups, mut was_repetition) = (Vec::new(), false);
    // For each open brace, whether it is within a function of its own.
    let mut blocks: Vec<bool> = Vec::new();
    let (mut in_signature, mut previous) = (false, "");
    for (index, token) in tokens.iter().enumerate() {
        let is_inner = blocks.last() == Some(&true);
        match (previous, token.text) {
            (_, "fn" | "async") | ("-", ">") => in_signature = true,
            (_, ";" | "=") => in_signature = false,
            (_, "{") => {
                blocks.push(std::mem::take(&mut in_signature) || previous == "|" || is_inner)
            }
            (_, "}") => drop(blocks.pop()),
            (_, "(") => groups.push(previous == "$"),
            (_, ")") => was_repetition = groups.pop() == Some(true),
            (":" | "+", "?") => {}
            (")", "?") if was_repetition => {}
            (_, "return" | "?") if !is_inner => exits.push(index),
            _ => {}
        }
        previous = token.text;
    }
    exits
}
