//! The `Scanner` that generated code names under `%option error-type`, whose actions may fail.

use std::io::Read;
use std::ops::{Deref, DerefMut};

use super::{Actions, Located, ScanError, Scanner};
use crate::Input;

/// A [`Scanner`] that gives errors of the user's own type `E`: those of its actions, and through
/// `E: From<ScanError>` its own. It dereferences to that scanner, for `state` and `context`.
pub struct FallibleScanner<'a, A: Actions>(Scanner<'a, A>);

impl<'a, A: Actions<State: Default>> FallibleScanner<'a, A> {
    /// Scans text in memory, in place.
    #[inline(always)]
    pub fn new(text: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self(Scanner::new(text))
    }

    /// Scans a stream, which need not be buffered.
    pub fn from_reader(reader: impl Read + 'a) -> Self {
        Self(Scanner::from_reader(reader))
    }
}

impl<'a, T, E: From<ScanError>, A: Actions<Token = Result<T, E>>> FallibleScanner<'a, A> {
    /// Scans any input, starting with the given state.
    pub fn with_state(input: Input<'a>, state: A::State) -> Self {
        Self(Scanner::with_state(input, state))
    }

    /// The remaining tokens, each with its span, line and column.
    pub fn located(self) -> impl Iterator<Item = Result<Located<T>, E>> {
        self.0.located().map(|found| {
            let Located { token, span, position } = found?;
            Ok(Located { token: token?, span, position })
        })
    }
}

impl<T, E: From<ScanError>, A: Actions<Token = Result<T, E>>> Iterator for FallibleScanner<'_, A> {
    type Item = Result<T, E>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.0.next()?.unwrap_or_else(|error| Err(error.into())))
    }
}

impl<'a, A: Actions> Deref for FallibleScanner<'a, A> {
    type Target = Scanner<'a, A>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<A: Actions> DerefMut for FallibleScanner<'_, A> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
