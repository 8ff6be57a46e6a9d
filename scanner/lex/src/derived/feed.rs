//! [`Feed`], a lexer for input that is pushed to it in pieces.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::any::type_name;
use core::fmt;
use core::mem::take;
use core::ops::Range;

use retract_base::{Position, entry};

use super::state::State;
use super::{Lex, Lexer, Span};
use crate::source::Source;

/// What stands in the buffer for each byte that is not UTF-8.
const SUBSTITUTE: &[u8] = b"\x1A";

/// A lexer for input that arrives in pieces, as from a socket. It does no input itself, so it suits
/// blocking and async code alike. `S` is the enum's source type, and `X` that of its extras.
///
/// However the input is cut, the tokens are those of the whole text, and the time is linear. Where
/// `S` is `str`, bytes that are not UTF-8 end the text before them, and are an error of their own.
///
/// ```
/// use retract_lex::{Feed, Lex, Step};
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lex(skip " +")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut feed = Feed::new();
/// feed.push("one tw");
/// assert_eq!(feed.next_token(), Step::Token(Ok(Token::Word("one")), 0..3));
/// assert_eq!(feed.next_token::<Token>(), Step::NeedMore);
/// feed.push("o");
/// feed.finish();
/// assert_eq!(feed.next_token(), Step::Token(Ok(Token::Word("two")), 4..7));
/// assert_eq!(feed.next_token::<Token>(), Step::End);
/// ```
pub struct Feed<S: Source + ?Sized = str, X = ()> {
    buffer: S::Buffer,
    /// The first bytes of a character whose rest has not come.
    incomplete: Vec<u8>,
    /// The offsets of the bytes ahead that are not UTF-8.
    invalid: VecDeque<Range<u64>>,
    is_finished: bool,
    state: State,
    /// The name of the enum that `state` is for.
    tokens: &'static str,
    /// For a token whose end has not come, the state of the DFA and the bytes that it has read.
    undecided: Option<(usize, usize)>,
    /// They are lent to a lexer while a token is scanned.
    extras: Option<X>,
}

/// What [`Feed::next_token`] gives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step<T, E> {
    /// A token or an error, and where it is in the whole input.
    Token(Result<T, E>, Span),
    /// The next token depends on input that has not come.
    NeedMore,
    /// The input is finished, and all its tokens have been given.
    End,
}

impl<S: Source + ?Sized, X: Default> Default for Feed<S, X> {
    fn default() -> Self {
        Self::with_extras(X::default())
    }
}

impl<S: Source + ?Sized, X> Feed<S, X> {
    /// A feed with no input yet.
    pub fn new() -> Self
    where
        X: Default,
    {
        Self::default()
    }

    /// The same, with the first value of the extras.
    pub fn with_extras(extras: X) -> Self {
        Self {
            buffer: S::Buffer::default(),
            incomplete: Vec::new(),
            invalid: VecDeque::new(),
            is_finished: false,
            state: State::default(),
            tokens: "",
            undecided: None,
            extras: Some(extras),
        }
    }

    /// Adds a piece of input, which may end within a character.
    pub fn push(&mut self, piece: impl AsRef<[u8]>) {
        self.discard_scanned();
        let mut joined = take(&mut self.incomplete);
        let mut rest = piece.as_ref();
        if !joined.is_empty() {
            joined.extend_from_slice(rest);
            rest = &joined;
        }
        loop {
            rest = &rest[S::append(&mut self.buffer, rest)..];
            let Some(length) = str::from_utf8(rest).err().and_then(|error| error.error_len())
            else {
                return self.incomplete.extend_from_slice(rest);
            };
            self.add_invalid(length);
            rest = &rest[length..];
        }
    }

    /// Says that no more input will come.
    pub fn finish(&mut self) {
        self.is_finished = true;
        if let length @ 1.. = take(&mut self.incomplete).len() {
            self.add_invalid(length);
        }
    }

    /// The next token. If `T` is another enum than in the last call, that is as a [`Lexer::morph`].
    pub fn next_token<'s, T>(&'s mut self) -> Step<T, T::Error>
    where
        T: Lex<'s, Source = S, Extras = X>,
    {
        let Self { buffer, invalid, state, undecided, .. } = self;
        if core::mem::replace(&mut self.tokens, type_name::<T>()) != type_name::<T>() {
            state.change_automaton();
            *undecided = None;
        }
        let base = state.base;
        let bad = invalid.front().map(|bad| (bad.start - base) as usize..(bad.end - base) as usize);
        let buffer: &'s S = buffer;
        let source = buffer.part(0..bad.as_ref().map_or(buffer.len(), |bad| bad.start));
        let (text, is_all) = (source.as_ref(), self.is_finished || bad.is_some());

        if let (Some((dfa_state, read)), Some(table), false) =
            (undecided.take(), T::table(), is_all)
        {
            let rest = &text[state.place.end..];
            *undecided = table.undecided_after(dfa_state, &rest[read..]).map(|to| (to, rest.len()));
            if undecided.is_some() {
                return Step::NeedMore;
            }
        }
        let extras = self.extras.take().expect(LOST_EXTRAS);
        let limit = if is_all { usize::MAX } else { text.len() };
        let mut lexer = Lexer::with_state(source, limit, take(state), extras);
        let mut token = T::lex(&mut lexer);
        if let (None, Some(bad)) = (&token, bad) {
            invalid.pop_front();
            (lexer.state.place.start, lexer.state.place.end) = (bad.start, bad.end);
            lexer.state.forget_memo();
            token = Some(Err(T::Error::default()));
        }
        let span = lexer.span();
        (*state, self.extras) = (lexer.state, Some(lexer.extras));
        match token {
            Some(token) => Step::Token(token, span),
            None if is_all => Step::End,
            None => {
                let starts_line = text[..state.place.end].last().is_none_or(|&byte| byte == b'\n');
                let entry = entry(state.place.condition, starts_line);
                *undecided = T::table().map(|table| (table.start(entry), 0));
                Step::NeedMore
            }
        }
    }

    /// The line and column at which the last token starts.
    pub fn position(&mut self) -> Position {
        self.state.count_lines((*self.buffer).as_ref(), self.state.place.start).position
    }

    /// The text of the last token.
    pub fn slice(&self) -> &S {
        self.buffer.part(self.state.place.start..self.state.place.end)
    }

    /// How many bytes wait to be scanned. A server can refuse a token that grows too long by this.
    pub fn pending(&self) -> usize {
        self.buffer.len() - self.state.place.end + self.incomplete.len()
    }

    /// The user's own state.
    pub fn extras(&mut self) -> &mut X {
        self.extras.as_mut().expect(LOST_EXTRAS)
    }

    fn add_invalid(&mut self, length: usize) {
        let start = self.state.base + self.buffer.len() as u64;
        self.invalid.push_back(start..start + length as u64);
        (0..length).for_each(|_| _ = S::append(&mut self.buffer, SUBSTITUTE));
    }

    /// Drops the text before the last token, once that is half of the buffer. One character stays, by
    /// which a rule knows the start of a line.
    fn discard_scanned(&mut self) {
        let start = self.state.place.start;
        let count = (0..start).rfind(|&at| self.buffer.is_boundary(at)).unwrap_or(0);
        if count > 0 && count >= self.buffer.len() / 2 {
            self.state.count_lines((*self.buffer).as_ref(), start);
            S::discard(&mut self.buffer, count);
            self.state.base += count as u64;
            self.state.place.start -= count;
            self.state.place.end -= count;
        }
    }
}

impl<S: Source + ?Sized, X: fmt::Debug> fmt::Debug for Feed<S, X> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feed")
            .field("pending", &self.pending())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}

const LOST_EXTRAS: &str = "a callback of this feed has panicked";
