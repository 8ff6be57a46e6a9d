//! What the code of `#[derive(Lex)]` calls. The two crates have one version, so this may change.
//!
//! That code is a loop: [`find`] or [`find_or_scan`] gives the number of an action, a `match` runs its
//! callback, and [`settle`] says whether there is a token.

pub use super::callbacks::{CallbackResult, Outcome, SkipResult};
pub use super::groups::{Groups, Move};
pub use super::table::{NO_MATCH, Resume, Table};

use core::mem::take;

use super::table::Start;
use super::{Lex, Lexer};
use crate::direct::{Found, Place, Window};
use crate::exact::Dfa;
use crate::source::Source;

/// The next match that has an action, by direct code that defers only at the end of the text.
#[inline(always)]
pub fn find<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    direct: impl FnOnce(Window<'_>, &mut Place) -> Found<T>,
) -> Found<T> {
    direct(
        Window { bytes: lexer.source.as_ref(), last: &lexer.last, limit: lexer.limit },
        &mut lexer.state.place,
    )
}

/// The same, by direct code that leaves some tokens to the table. A match that is skipped may then
/// come as action 0.
#[inline(always)]
pub fn find_or_scan<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    direct: impl FnOnce(Window<'_>, &mut Place) -> Found<T>,
    table: &Table<impl Dfa>,
) -> Found<T> {
    if !lexer.state.has_memo {
        match find(lexer, direct) {
            Found::Deferred => {}
            found => return found,
        }
    }
    let (state, text) = (&mut lexer.state, lexer.source.as_ref());
    let (at, mode) = (state.place.end, state.place.condition);
    if at >= text.len() {
        return state.place.defer(at);
    }
    // No pointer into the lexer leaves this function, so the compiler can keep it in registers.
    let mut rare = take(&mut state.rare);
    let start = Start { text, at, base: state.base, mode, is_all: lexer.limit == usize::MAX };
    let found = table.scan(start, &mut rare);
    state.has_memo = rare.get().is_some_and(|rare| !rare.memo.is_empty());
    state.rare = rare;
    match found {
        Some((kind, length)) => state.place.found(at, at + length, Found::Action(kind)),
        None => state.place.defer(at),
    }
}

/// Makes what was read of text that no rule matches at least one byte, and whole characters.
#[inline(always)]
pub fn unmatched<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Outcome<T, T::Error> {
    let place = &mut lexer.state.place;
    place.end = lexer.source.find_boundary(place.end.max(place.start + 1));
    Outcome::Error(None)
}

/// Calls a callback. A closure learns the type of its parameter from this.
#[inline(always)]
pub fn call<'s, T: Lex<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    lexer.state.waits = false;
    callback(lexer)
}

/// Whether the callback has asked for more input. Its match is then given back.
#[inline(always)]
pub fn waits<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> bool {
    let state = &mut lexer.state;
    if state.waits {
        state.place.end = state.place.start;
    }
    state.waits
}

/// The token or error, unless the match is skipped. `error` makes that for text that is no token.
#[inline(always)]
pub fn settle<'s, T: Lex<'s>, E: Into<T::Error>>(
    lexer: &mut Lexer<'s, T>,
    outcome: Outcome<T, T::Error>,
    error: impl FnOnce(&mut Lexer<'s, T>) -> E,
) -> Option<Result<T, T::Error>> {
    match outcome {
        Outcome::Emit(token) => Some(Ok(token)),
        Outcome::Skip => None,
        Outcome::Error(own) => Some(Err(own.unwrap_or_else(|| error(lexer).into()))),
    }
}

/// What the result of a variant's callback means. `variant` makes the token.
#[inline(always)]
pub fn with_variant<'s, V, T: Lex<'s>>(
    result: impl CallbackResult<'s, V, T>,
    variant: impl FnOnce(V) -> T,
) -> Outcome<T, T::Error> {
    result.outcome(variant)
}

/// What the result of a `skip`'s callback means.
#[inline(always)]
pub fn skipping<'s, T: Lex<'s>>(result: impl SkipResult<T::Error>) -> Outcome<T, T::Error> {
    result.error().map_or(Outcome::Skip, |error| Outcome::Error(Some(error)))
}
