//! [`Scan`]: the input, the engines and the current batch. The `Lexer` owns it, and lends it to the
//! language's `Layer` to fill each batch.

use std::io;
use std::ops::Range;

use crate::{Batch, Input, KindId, MAX_TOKEN_BYTES, Matcher, Problem, Token, Window};

/// With fewer bytes than this between cuts, matching tokens one at a time is faster than in bulk.
const SHORTEST_REACH: u64 = 96;

/// From a part of the text that a layer has put together to its span in the input.
pub(crate) type SpanOf<'a> = &'a dyn Fn(&Range<usize>) -> Range<u64>;
type Locator = Box<dyn Fn(SpanOf<'_>)>;

/// The input, the engines and the batch that a [`Layer`](crate::Layer) works with.
pub struct Scan<'a> {
    pub(crate) input: Input<'a>,
    pub(crate) batch: Batch,
    /// Why the layer stopped the scan, if it did.
    pub(crate) failure: Option<io::Error>,
    /// What the layer has warned of in this batch.
    pub(crate) warnings: Vec<Problem>,
    /// In a trace, what [`locate`](Self::locate) tells.
    pub(crate) locator: Option<Locator>,
    matchers: Matchers,
    /// Where a batch was last cut short, and how far that was from the cut before.
    last_cut: u64,
    last_gap: u64,
}

/// The engine of each mode, made when it is first used.
struct Matchers {
    make: Box<dyn Fn(usize) -> Box<dyn Matcher>>,
    made: Vec<Option<Box<dyn Matcher>>>,
}

impl<'a> Scan<'a> {
    /// `make` gives the engine of a mode.
    pub(crate) fn new(
        input: Input<'a>,
        batch: Batch,
        make: impl Fn(usize) -> Box<dyn Matcher> + 'static,
    ) -> Self {
        let matchers = Matchers { make: Box::new(make), made: Vec::new() };
        let last_gap = MAX_TOKEN_BYTES as u64;
        Self {
            input,
            batch,
            failure: None,
            warnings: Vec::new(),
            locator: None,
            matchers,
            last_cut: 0,
            last_gap,
        }
    }

    /// The input. All bytes from the start of the batch stay loaded until the next batch.
    #[inline]
    pub fn input(&mut self) -> &mut Input<'a> {
        &mut self.input
    }

    /// The tokens found so far.
    #[inline]
    pub fn batch(&mut self) -> &mut Batch {
        &mut self.batch
    }

    /// Fills the empty batch with one or more tokens of a mode, less those that the options leave out.
    /// A byte that starts no token becomes one of kind `unmatched`.
    pub fn fill(&mut self, mode: usize, unmatched: KindId) {
        let offset = self.input.offset();
        // What a cut throws away is at most what was scanned before it, so the time stays linear.
        let reach = self.last_gap.max(offset.saturating_sub(self.last_cut));
        let matcher = self.matchers.get(mode);
        if reach >= SHORTEST_REACH {
            let (streamed, at_line_start) = (self.input.is_stream(), self.input.at_line_start());
            let text = self.input.ahead();
            let ends_input = !streamed && text.len() <= MAX_TOKEN_BYTES;
            let text = &text[..text.len().min(MAX_TOKEN_BYTES)];
            let reach = reach.min(text.len() as u64) as usize;
            let window = Window { text, offset, reach, streamed, ends_input, at_line_start };
            let taken = matcher.bulk(window, &mut self.batch);
            if taken > 0 {
                return self.input.skip(taken);
            }
        }
        let kind = matcher.longest(&mut self.input).unwrap_or_else(|| {
            self.input.advance();
            // An unmatched byte ends a batch early, so it counts as a cut.
            self.note_cut(offset + 1);
            unmatched
        });
        self.push(Token { kind, start: offset, end: self.input.offset() });
    }

    /// Starts a new lexeme at `forward` and matches one token of a mode. It is not added to the batch.
    pub fn longest(&mut self, mode: usize) -> Option<KindId> {
        self.input.begin();
        self.matchers.get(mode).longest(&mut self.input)
    }

    /// The engine of a mode, for a layer that scans text of its own making.
    #[inline]
    pub fn matcher(&mut self, mode: usize) -> &mut dyn Matcher {
        self.matchers.get(mode)
    }

    /// After scanning text of the layer's own making, says where in the input each part of it came
    /// from. Only a trace listens, so that it can follow the engine in the source.
    #[inline]
    pub fn locate(&mut self, span_of: impl Fn(&Range<usize>) -> Range<u64>) {
        if let Some(locator) = &self.locator {
            locator(&span_of);
        }
    }

    /// Ends the scan and drops the batch, because the input is past a limit of the language.
    /// [`Lexer::finish`](crate::Lexer::finish) gives the error.
    pub fn stop(&mut self, error: io::Error) {
        self.failure = Some(error);
    }

    /// Warns that some text may have been misread. The problem's span starts in the batch's text.
    /// [`Lexer::take_warnings`](crate::Lexer::take_warnings) gives it.
    pub fn warn(&mut self, problem: Problem) {
        self.warnings.push(problem);
    }

    /// Adds a token that lies in the batch's text, unless the options leave its kind out.
    /// Says whether it was added.
    #[inline(always)]
    pub fn push(&mut self, token: Token) -> bool {
        let base = self.batch.base;
        self.batch.push(token.kind, (token.start - base) as usize..(token.end - base) as usize);
        !self.batch.skips(token.kind)
    }

    /// Adds tokens that lie in the batch's text, whatever their kinds.
    #[inline(always)]
    pub fn push_all(&mut self, tokens: impl ExactSizeIterator<Item = Token>) {
        let count = tokens.len();
        self.batch.reserve(count);
        let Batch { kinds, starts, ends, len, base, .. } = &mut self.batch;
        let spans = starts[*len..][..count].iter_mut().zip(&mut ends[*len..][..count]);
        for ((kind, (start, end)), token) in
            kinds[*len..][..count].iter_mut().zip(spans).zip(tokens)
        {
            (*kind, *start, *end) =
                (token.kind, (token.start - *base) as u32, (token.end - *base) as u32);
        }
        *len += count;
    }

    /// Takes back the token at `index` and all after it, because it must be longer or changes the
    /// mode. That token is the input's lexeme again, and is returned for the layer to extend and push.
    pub fn cut(&mut self, index: usize) -> Token {
        let token = self.batch.token(index);
        self.batch.len = index;
        self.input.select(token.start..token.end);
        self.note_cut(token.end);
        token
    }

    fn note_cut(&mut self, offset: u64) {
        self.last_gap = offset.saturating_sub(self.last_cut);
        self.last_cut = offset;
    }
}

impl Matchers {
    #[inline]
    fn get(&mut self, mode: usize) -> &mut dyn Matcher {
        if !matches!(self.made.get(mode), Some(Some(_))) {
            return self.first_use(mode);
        }
        self.made[mode].as_deref_mut().expect("it has been made")
    }

    #[cold]
    fn first_use(&mut self, mode: usize) -> &mut dyn Matcher {
        self.made.resize_with(self.made.len().max(mode + 1), || None);
        self.made[mode].insert((self.make)(mode)).as_mut()
    }
}
