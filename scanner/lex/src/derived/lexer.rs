//! [`Lexer`], the iterator over the tokens of a text.

use core::fmt;

use retract_base::Position;

use super::state::State;
use super::{Lex, SpannedIter};
use crate::direct::LastBytes;
use crate::source::Source;

/// A range of byte offsets in the input.
pub type Span = core::ops::Range<usize>;

/// The tokens of a text, for an enum that derives [`Lex`]. Callbacks are given it too.
pub struct Lexer<'s, T: Lex<'s>> {
    pub(super) source: &'s T::Source,
    /// The length of `source` if more may follow it, and otherwise `usize::MAX`.
    pub(super) limit: usize,
    pub(super) last: LastBytes,
    pub(super) state: State,
    /// The user's own state.
    pub extras: T::Extras,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// A lexer for a text.
    #[inline(always)]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// A lexer for a text, with the first value of its extras.
    #[inline(always)]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::with_state(source, usize::MAX, State::default(), extras)
    }

    /// A lexer for the first part of a text. It gives `None` before a token that the rest could
    /// change, and its [`span`](Self::span) is then where to start again. A [`Feed`](crate::Feed) does
    /// that for you.
    #[inline(always)]
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// The same, with the first value of its extras.
    #[inline(always)]
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::with_state(source, source.len(), State::default(), extras)
    }

    #[inline(always)]
    pub(super) fn with_state(
        source: &'s T::Source,
        limit: usize,
        state: State,
        extras: T::Extras,
    ) -> Self {
        Self { source, limit, last: LastBytes::of(source.as_ref()), state, extras }
    }

    /// The text. Within a [`Feed`](crate::Feed), it is the part that is buffered.
    #[inline(always)]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// Where the last token is.
    #[inline(always)]
    pub fn span(&self) -> Span {
        let (base, place) = (self.state.base as usize, &self.state.place);
        base.wrapping_add(place.start)..base.wrapping_add(place.end)
    }

    /// The text of the last token.
    #[inline(always)]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.source.slice(self.state.place.start..self.state.place.end).unwrap_or_default()
    }

    /// The text after the last token.
    #[inline(always)]
    pub fn remainder(&self) -> <T::Source as Source>::Slice<'s> {
        self.source.slice(self.state.place.end..self.source.len()).unwrap_or_default()
    }

    /// Makes the last token longer by `count` bytes.
    ///
    /// # Panics
    ///
    /// If it would then end beyond the text, or within a character of a `str`.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, count: usize) {
        let end = self.state.place.end.saturating_add(count);
        assert!(self.source.is_boundary(end), "`bump` would pass the end or split a character");
        self.state.place.end = end;
    }

    /// For a callback that has not found what it needs in [`remainder`](Self::remainder). If more
    /// input may follow, the callback's result is dropped, and it is called again when there is more.
    /// Says whether that is so.
    pub fn wait_for_more(&mut self) -> bool {
        self.state.waits = self.limit != usize::MAX;
        self.state.waits
    }

    /// The line and column at which the last token starts. All calls together take linear time.
    pub fn position(&mut self) -> Position {
        self.state.count_lines(self.source.as_ref(), self.state.place.start).position
    }

    /// The line and column just after the last token.
    pub fn end_position(&mut self) -> Position {
        self.lines_at_end().position
    }

    pub(super) fn lines_at_end(&mut self) -> retract_base::Lines {
        let (text, start) = (self.source.as_ref(), self.state.place.start);
        let mut lines = self.state.count_lines(text, start);
        lines.advance(&text[start..self.state.place.end]);
        lines
    }

    /// Gives each token together with its span.
    #[inline(always)]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter(self)
    }

    /// Goes on with another enum of tokens, in its first mode.
    #[inline]
    pub fn morph<U>(self) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// The same, with new extras.
    #[inline]
    pub fn morph_with_extras<U>(self, extras: U::Extras) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// The same, with default extras.
    #[inline]
    pub fn morph_default_extras<U>(self) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source, Extras: Default>,
    {
        self.morph_with_extras(Default::default())
    }

    /// The same, with extras that are made from the present ones.
    #[inline]
    pub fn morph_map_extras<U, F>(self, map: F) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let Self { source, limit, last, mut state, extras } = self;
        state.change_automaton();
        Lexer { source, limit, last, state, extras: map(extras) }
    }
}

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        T::lex(self)
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self { state: self.state.clone(), extras: self.extras.clone(), ..*self }
    }
}

impl<'s, T: Lex<'s, Source: fmt::Debug, Extras: fmt::Debug>> fmt::Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Lexer");
        fields.field("source", &self.source).field("extras", &self.extras).finish_non_exhaustive()
    }
}
