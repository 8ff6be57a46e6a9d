//! [`Matcher`], the interface of all seven engines. `diagram` implements it for the hand-coded ones and
//! `table` for the generated ones, and `Scan` calls it.

use crate::{Batch, Input, KindId};

/// One engine, set to one mode.
pub trait Matcher {
    /// Matches one token from `lexeme_begin`, which `forward` is at, and leaves `forward` at its end.
    /// If none starts there, gives `None` and leaves `forward` where it was.
    fn longest(&mut self, input: &mut Input<'_>) -> Option<KindId>;

    /// The kind and end of the token at `start`, in a text that a layer has put together.
    fn longest_in(&mut self, text: &[u8], start: usize) -> Option<(KindId, usize)> {
        longest_by_input(self, text, start)
    }

    /// Matches many tokens from the start of the window into the empty batch, and says how many bytes
    /// they take. It may stop between any two tokens, and must stop before one that bytes beyond the
    /// window could change.
    fn bulk(&mut self, _window: Window<'_>, _batch: &mut Batch) -> usize {
        0
    }
}

/// [`Matcher::longest_in`] by way of [`Matcher::longest`].
#[inline(never)]
pub(crate) fn longest_by_input(
    matcher: &mut (impl Matcher + ?Sized),
    text: &[u8],
    start: usize,
) -> Option<(KindId, usize)> {
    let mut input = Input::memory(text);
    input.skip(start);
    input.begin();
    matcher.longest(&mut input).map(|kind| (kind, input.offset() as usize))
}

/// Text in one piece, for [`Matcher::bulk`].
#[derive(Clone, Copy, Debug)]
pub struct Window<'a> {
    /// At most [`MAX_TOKEN_BYTES`](crate::MAX_TOKEN_BYTES), so that offsets fit the batch.
    pub(crate) text: &'a [u8],
    /// The offset in the input of `text[0]`.
    pub(crate) offset: u64,
    /// Work on tokens that start beyond this many bytes is likely to be thrown away.
    pub(crate) reach: usize,
    /// Whether the text is a half of the two-buffer reader.
    pub(crate) streamed: bool,
    /// Whether the input is known to end with the text.
    pub(crate) ends_input: bool,
    /// Whether the text starts a line.
    pub(crate) at_line_start: bool,
}
