//! `Scanner::from_reader`, by which a user's program scans a stream. The text lives only as long as
//! one action, so tokens, errors and states must not borrow it.

use std::io::{self, Read};
use std::vec::Vec;

use super::{Actions, Automaton, Cause, Context, Error, Scanner};
use crate::direct::Found;
use crate::exact::Dfa;
use crate::scan::{self, Cursor, Driven, Fault, Input, Stream, Streamed};

/// The input of a [`Scanner`] from [`from_reader`](Scanner::from_reader): `str` or `[u8]`, out of a `F`.
pub struct Reader<S: Streamed + ?Sized, F: Read>(S::Stream<F>);

type Reading<R, F> = Scanner<'static, R, Reader<<R as Automaton>::Source, F>>;

impl<R: Actions<'static>> Scanner<'static, R> {
    /// Scans a stream, which need not be buffered.
    pub fn from_reader<F: Read>(reader: F) -> Reading<R, F>
    where
        R::State: Default,
    {
        Self::from_reader_with_state(reader, R::State::default())
    }

    /// Scans a stream, starting with the given state.
    pub fn from_reader_with_state<F: Read>(reader: F, state: R::State) -> Reading<R, F> {
        let input: Reader<R::Source, F> =
            Reader(Stream::new(Vec::new(), reader, Stream::<F>::READ_SIZE).into());
        let cursor = Cursor::new(&input.0, 0);
        Scanner { state, input, cursor }
    }
}

impl<R: Actions<'static, Source = S>, S: Streamed + ?Sized, F: Read>
    Scanner<'static, R, Reader<S, F>>
{
    /// The last match, as its action saw it.
    #[inline(always)]
    pub fn context(&mut self) -> Context<'_, '_, R> {
        Context::new(self.input.0.window(), &mut self.cursor)
    }
}

impl<R, S: Streamed + ?Sized, F: Read, T, E: From<Error>, U> Iterator
    for Scanner<'static, R, Reader<S, F>>
where
    R: Automaton<Source = S> + for<'a> Actions<'a, Token = T, Error = E, State = U>,
{
    type Item = Result<T, E>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        scan::next(self)
    }
}

impl<R, S: Streamed + ?Sized, F: Read, T, E: From<Error>, U> Driven
    for Scanner<'static, R, Reader<S, F>>
where
    R: Automaton<Source = S> + for<'a> Actions<'a, Token = T, Error = E, State = U>,
{
    type Token = T;
    type Error = E;
    type Input = S::Stream<F>;

    const NON_EMPTY: usize = R::NON_EMPTY;

    #[inline(always)]
    fn parts(&mut self) -> (&mut Cursor, &mut Self::Input) {
        (&mut self.cursor, &mut self.input.0)
    }

    #[inline(always)]
    fn find(&mut self) -> Found<Self::Token> {
        let (window, place) = self.cursor.view(&self.input.0);
        R::find(window, place)
    }

    #[inline(always)]
    fn table() -> impl Dfa {
        R::table()
    }

    #[inline(always)]
    fn error(&mut self, fault: Fault<io::Error>) -> E {
        let window = self.input.0.window().as_ref();
        Error::new(fault, &mut self.cursor, window, |error| Cause::Read(error.into())).into()
    }

    #[inline(always)]
    fn act(&mut self, kind: u16) -> Result<Option<T>, E> {
        R::act(kind, &mut Context::new(self.input.0.window(), &mut self.cursor), &mut self.state)
    }
}
