//! Lexers that `#[derive(Lex)]` makes, as their users call them.

mod as_logos;
mod editing;
mod errors;
mod groups;
mod linear_time;
mod looking;
mod modes;
mod pieces;
mod random;

use std::fmt::Debug;

use retract_lex::Lex;

/// Each token or error with its text, as `Name:ab`.
fn tokens<'s, T: Lex<'s, Source = str, Extras: Default> + Debug>(text: &'s str) -> String {
    let name = |token: Result<T, _>| token.map_or("?".to_owned(), |token| format!("{token:?}"));
    let tokens =
        T::lexer(text).spanned().map(|(token, span)| format!("{}:{}", name(token), &text[span]));
    Vec::from_iter(tokens).join(" ")
}
