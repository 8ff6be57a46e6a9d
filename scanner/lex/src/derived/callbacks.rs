//! What callbacks may return, and what each result means.

use super::{Lex, Lexer};

/// A callback's result that skips the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// A callback's result that gives a token or skips the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// The value of the token, or `()`.
    Emit(T),
    /// No token.
    Skip,
}

/// A callback's result that gives a token or an error, or skips the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// The value of the token, or `()`.
    Emit(T),
    /// No token.
    Skip,
    /// An error.
    Error(E),
}

/// The callback that skips every match.
#[inline(always)]
pub fn skip<'s, T: Lex<'s>>(_: &mut Lexer<'s, T>) -> Skip {
    Skip
}

/// What becomes of a match. An error of `None` is the one for text that is no token.
pub type Outcome<T, E> = FilterResult<T, Option<E>>;

/// What the callback of a variant that holds a `V` may return. `V` is `()` if it holds nothing.
#[diagnostic::on_unimplemented(
    message = "this callback gives `{Self}`, but its variant holds `{V}`",
    note = "give that value, or it in an `Option`, `Result`, `Filter` or `FilterResult`"
)]
pub trait CallbackResult<'s, V, T: Lex<'s>> {
    /// `variant` makes the token.
    fn outcome(self, variant: impl FnOnce(V) -> T) -> Outcome<T, T::Error>;
}

/// What the callback of `#[lex(skip(…))]` may return.
#[diagnostic::on_unimplemented(
    message = "the callback of a `skip` gives `{Self}`",
    note = "give `()` or `Skip`, or either in a `Result`"
)]
pub trait SkipResult<E> {
    /// The error, if it is one.
    fn error(self) -> Option<E>;
}

/// Implements [`CallbackResult`]. Each row has its parameters, `V`, the type of the result, and a
/// function of the result and `variant`.
macro_rules! results {
    ($([$($parameters:tt)*] $value:ty, $result:ty => |$it:pat, $variant:pat_param| $outcome:expr;)*) => {$(
        impl<'s, T: Lex<'s>, $($parameters)*> CallbackResult<'s, $value, T> for $result {
            #[inline(always)]
            fn outcome(self, $variant: impl FnOnce($value) -> T) -> Outcome<T, T::Error> {
                let $it = self;
                $outcome
            }
        }
    )*};
}

results! {
    [V] V, V => |value, variant| Outcome::Emit(variant(value));
    [V] V, Option<V> => |it, variant| it.map(variant).map_or(Outcome::Error(None), Outcome::Emit);
    [V, E: Into<T::Error>] V, Result<V, E> => |it, variant| of_result(it.map(variant).map(Some));
    [V] V, Filter<V> => |it, variant| of_result(Ok::<_, T::Error>(it.emitted().map(variant)));
    [V, E: Into<T::Error>] V, FilterResult<V, E> => |it, variant| of_result(it.mapped(variant));

    [] (), bool => |it, variant| it.then(|| variant(())).map_or(Outcome::Error(None), Outcome::Emit);
    [] (), Skip => |_, _| Outcome::Skip;
    [E: Into<T::Error>] (), Result<Skip, E> => |it, _| of_result(it.map(|Skip| None));

    // The callback of a variant that holds nothing may choose the token.
    [] (), T => |token, _| Outcome::Emit(token);
    [E: Into<T::Error>] (), Result<T, E> => |it, _| of_result(it.map(Some));
    [] (), Filter<T> => |it, _| it.emitted().map_or(Outcome::Skip, Outcome::Emit);
    [E: Into<T::Error>] (), FilterResult<T, E> => |it, _| of_result(it.mapped(|token| token));
}

#[inline(always)]
fn of_result<T, E>(result: Result<Option<T>, impl Into<E>>) -> Outcome<T, E> {
    match result {
        Ok(Some(token)) => Outcome::Emit(token),
        Ok(None) => Outcome::Skip,
        Err(error) => Outcome::Error(Some(error.into())),
    }
}

impl<V> Filter<V> {
    #[inline(always)]
    fn emitted(self) -> Option<V> {
        if let Self::Emit(value) = self { Some(value) } else { None }
    }
}

impl<V, E> FilterResult<V, E> {
    #[inline(always)]
    fn mapped<T>(self, variant: impl FnOnce(V) -> T) -> Result<Option<T>, E> {
        match self {
            Self::Emit(value) => Ok(Some(variant(value))),
            Self::Skip => Ok(None),
            Self::Error(error) => Err(error),
        }
    }
}

impl<E> SkipResult<E> for () {
    #[inline(always)]
    fn error(self) -> Option<E> {
        None
    }
}

impl<E> SkipResult<E> for Skip {
    #[inline(always)]
    fn error(self) -> Option<E> {
        None
    }
}

impl<E, F: Into<E>, S: SkipResult<E>> SkipResult<E> for Result<S, F> {
    #[inline(always)]
    fn error(self) -> Option<E> {
        self.map_or_else(|error| Some(error.into()), S::error)
    }
}
