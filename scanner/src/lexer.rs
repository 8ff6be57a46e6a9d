//! [`Lexer`], from which a parser pulls tokens. It calls the language's `Layer` for each batch of
//! tokens, and works out a token's text, position and value only when asked.

use std::borrow::Cow;
use std::io;
use std::marker::PhantomData;
use std::sync::Arc;

use crate::identifier_limit::with_identifier_limit;
use crate::input::{Lines, is_pause, token_too_long};
use crate::{
    Batch, Class, Columns, Input, KindId, KindInfo, Language, Layer, MAX_TOKEN_BYTES, Options,
    Position, Problem, Scan, Symbol, SymbolTable, Token, TokenKind, Value,
};

/// An iterator over the tokens of one input.
///
/// Malformed input gives tokens of class [`Class::Error`], and scanning goes on. The methods
/// [`text`](Self::text), [`position`](Self::position), [`value`](Self::value),
/// [`symbol`](Self::symbol) and [`problem`](Self::problem) describe the token pulled last, and
/// cost nothing unless they are called.
///
/// The tokens also stop if a stream fails or a token is too long: [`finish`](Self::finish) tells. For a
/// reader that may have nothing yet, such as a socket, pull with [`try_next`](Self::try_next).
pub struct Lexer<'a, K = KindId> {
    language: Arc<dyn Language>,
    scan: Scan<'a>,
    layer: Box<dyn Layer>,
    /// The index in the batch of the next token to pull.
    next: usize,
    /// That of the next hidden token, or else the length of the batch.
    stop: usize,
    /// A copy of the batch's text, if that lies in both halves of the reader.
    joined: Option<Vec<u8>>,
    /// A known position at or before the batch, and the one asked for last.
    anchor: Lines,
    latest: Lines,
    symbols: SymbolTable,
    warnings: Vec<Warning>,
    error: Option<io::Error>,
    kind: PhantomData<K>,
}

/// The text around a place in the input, from [`Lexer::excerpt`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Excerpt {
    /// The offset of the first byte.
    pub start: u64,
    /// Part or all of one line, without its line end.
    pub text: Vec<u8>,
}

/// A doubt about how some text was read, from [`Lexer::take_warnings`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Warning {
    /// What is in doubt.
    pub problem: Problem,
    /// Where its span starts.
    pub position: Position,
    /// The line there, cut to at most 256 bytes on either side.
    pub excerpt: Excerpt,
}

/// The most warnings that wait to be taken.
const MAX_WARNINGS: usize = 100;

impl<'a, K: TokenKind> Lexer<'a, K> {
    /// Starts to scan `input`. `K` is the language's own enum of kinds, or [`KindId`] for any language.
    pub fn new(language: Arc<dyn Language>, input: Input<'a>, options: &Options) -> Self {
        let (engines, options) = (language.clone(), *options);
        let batch = Batch::new(language.kinds(), &options);
        Self {
            layer: with_identifier_limit(language.layer(&options), options.max_identifier),
            symbols: SymbolTable::new(language.is_caseless()),
            scan: Scan::new(input, batch, move |mode| engines.matcher(mode, &options)),
            language,
            next: 0,
            stop: 0,
            joined: None,
            anchor: Lines::START,
            latest: Lines::START,
            warnings: Vec::new(),
            error: None,
            kind: PhantomData,
        }
    }

    /// The name and class of a kind.
    #[inline]
    pub fn info(&self, kind: K) -> &KindInfo {
        &self.language.kinds()[kind.id().index()]
    }

    /// The lexeme; empty before the first token and after the last.
    #[inline]
    pub fn text(&self) -> &[u8] {
        let Some(index) = self.next.checked_sub(1) else { return &[] };
        lexeme(&self.scan, &*self.layer, self.joined.as_deref(), index)
    }

    /// The line and column at which the token starts; after the last token, where scanning stopped.
    #[inline]
    pub fn position(&mut self) -> Position {
        self.position_of(self.current().map_or(self.scan.batch.base, |token| token.start))
    }

    /// The line and column of an offset in the token or in the span of its problem. For text in
    /// memory, of any offset.
    #[inline]
    pub fn position_of(&mut self, offset: u64) -> Position {
        if !self.latest.advance_within_preview(offset) {
            self.count_lines_to(offset);
        }
        self.latest.position
    }

    #[inline(never)]
    fn count_lines_to(&mut self, offset: u64) {
        if offset < self.latest.offset {
            let restart = offset < self.anchor.offset && !self.scan.input.is_stream();
            self.latest = if restart { Lines::START } else { self.anchor };
        }
        let (input, loaded) = (&self.scan.input, self.scan.input.loaded().end);
        let end = offset.min(loaded).max(self.latest.offset);
        self.latest.advance(&input.slice(self.latest.offset..end));
        self.latest.preview(&input.slice(end..loaded.clamp(end, end + Lines::PREVIEW_BYTES)));
    }

    /// The value of a number or a string.
    pub fn value(&self) -> Option<Value> {
        self.layer.value(self.current()?.kind, self.text())
    }

    /// An identifier's entry in the symbol table, made now if it is new.
    pub fn symbol(&mut self) -> Option<Symbol> {
        let token = self.current().filter(|token| self.class(token) == Class::Identifier)?;
        let text = lexeme(&self.scan, &*self.layer, self.joined.as_deref(), self.next - 1);
        Some(self.symbols.install_id(self.layer.name(text), token.kind))
    }

    /// The identifiers for which [`symbol`](Self::symbol) was called.
    pub fn symbols(&self) -> &SymbolTable {
        &self.symbols
    }

    /// What is wrong with an error token, or with an identifier longer than the options allow.
    pub fn problem(&self) -> Option<Problem> {
        let token = self.current()?;
        match self.class(&token) {
            Class::Error => Some(self.layer.problem(self.next - 1, token, self.text())),
            Class::Identifier => self.layer.name_problem(token, self.text()),
            _ => None,
        }
    }

    /// The line that holds `offset`, which is as for [`position_of`](Self::position_of), cut to at
    /// most `reach` bytes on either side. A stream may have lost the start of the line.
    pub fn excerpt(&mut self, offset: u64, reach: usize) -> Excerpt {
        let input = &mut self.scan.input;
        let is_text = |byte: Option<u8>| byte.is_some_and(|byte| byte != b'\n' && byte != b'\r');
        let before = (offset.saturating_sub(reach as u64).max(input.origin())..offset).rev();
        let mut text: Vec<u8> =
            before.map(|at| input.byte_at(at)).take_while(|&b| is_text(b)).flatten().collect();
        text.reverse();
        let start = offset - text.len() as u64;
        let after = (offset..).take(reach).map(|at| input.byte_at(at));
        text.extend(after.take_while(|&byte| is_text(byte)).flatten());
        Excerpt { start, text }
    }

    /// The first hundred warnings since the last call. They may concern tokens not yet pulled.
    pub fn take_warnings(&mut self) -> Vec<Warning> {
        std::mem::take(&mut self.warnings)
    }

    /// The next token, from a reader that may have nothing yet. The token that it had begun is then
    /// scanned again by the next call.
    ///
    /// # Errors
    ///
    /// The reader's `WouldBlock` or `TimedOut`, if the language's layer has a
    /// [`snapshot`](Layer::snapshot). Any other failure ends the tokens, as it does for `next`.
    pub fn try_next(&mut self) -> io::Result<Option<Token<K>>> {
        while !self.pass_hidden() {
            let (layer, warnings) = (self.layer.snapshot(), self.warnings.len());
            let was_ended = self.error.is_some();
            if self.fill() {
                continue;
            }
            let paused =
                self.error.take_if(|error| is_pause(error) && layer.is_some() && !was_ended);
            let Some((error, layer)) = paused.zip(layer) else { return Ok(None) };
            self.layer = layer;
            self.warnings.truncate(warnings);
            self.scan.input.resume_from(self.scan.batch.base);
            return Err(error);
        }
        Ok(self.next())
    }

    /// Pulls the next tokens as columns of kinds and offsets: at least one, and usually hundreds.
    /// Nothing is copied, so this is the fastest way to take many tokens.
    ///
    /// ```
    /// # use retract_scanner::spec::{Spec, SpecLanguage};
    /// # use retract_scanner::{Input, Lexer, Options};
    /// # let spec = Spec::parse("%%\n[a-z]+  return WORD;\n\\n  ;\n").unwrap();
    /// # let words = std::sync::Arc::new(SpecLanguage::new("w", &spec, &spec.compile().unwrap()));
    /// let mut lexer: Lexer = Lexer::new(words, Input::memory("to\nand\nfro"), &Options::default());
    /// let mut starts = Vec::new();
    /// while let Some(columns) = lexer.next_columns() {
    ///     starts.extend(columns.starts.iter().map(|&start| columns.base + u64::from(start)));
    /// }
    /// assert_eq!(starts, [0, 3, 7]);
    /// ```
    #[inline]
    pub fn next_columns(&mut self) -> Option<Columns<'_>> {
        if self.next == self.stop && !self.refill() {
            return None;
        }
        let first = std::mem::replace(&mut self.next, self.stop);
        Some(self.scan.batch.columns(first..self.stop))
    }

    /// Gives back the last `count` tokens of those that [`next_columns`](Self::next_columns) has just
    /// pulled. The one before them is then the token pulled last, so its text or problem can be asked for.
    ///
    /// # Panics
    ///
    /// It may if the columns had fewer.
    pub fn retract(&mut self, count: usize) {
        self.next = self.next.checked_sub(count).expect("the columns had so many tokens");
    }

    /// Says whether the tokens stopped for any reason but the end of the input.
    ///
    /// # Errors
    ///
    /// The stream's own error, or `InvalidData` for a token past [`MAX_TOKEN_BYTES`].
    pub fn finish(self) -> io::Result<()> {
        self.error.map_or(Ok(()), Err)
    }

    #[inline]
    fn current(&self) -> Option<Token> {
        self.next.checked_sub(1).map(|index| self.scan.batch.token(index))
    }

    #[inline]
    fn class(&self, token: &Token) -> Class {
        self.language.kinds()[token.kind.index()].class
    }

    /// Moves from `stop` to the next token for the caller, in this batch or a later one, if there is one.
    #[inline(never)]
    fn refill(&mut self) -> bool {
        self.next = self.stop;
        while !self.pass_hidden() {
            if !self.fill() {
                return false;
            }
        }
        true
    }

    /// Says whether the batch has another token for the caller, and makes that the next.
    #[inline(always)]
    fn pass_hidden(&mut self) -> bool {
        while self.next == self.stop && self.stop < self.scan.batch.len {
            self.next += 1;
            self.find_stop();
        }
        self.next < self.stop
    }

    #[inline(always)]
    fn find_stop(&mut self) {
        let Batch { hidden, len, .. } = &mut self.scan.batch;
        self.stop = hidden.pop().unwrap_or(*len).clamp(self.next, *len);
    }

    /// Replaces the batch with the next, which may be empty. Says whether scanning goes on.
    #[inline(always)]
    fn fill(&mut self) -> bool {
        self.start_batch();
        if self.error.is_some() {
            return false;
        }
        let ended = self.scan.input.ahead().is_empty();
        if !ended && !self.take_byte_order_mark() {
            self.layer.fill(&mut self.scan);
            if !self.scan.warnings.is_empty() {
                self.place_warnings();
            }
        }
        let (input, batch) = (&mut self.scan.input, &self.scan.batch);
        let too_long = input.offset() - batch.base > MAX_TOKEN_BYTES as u64;
        self.error = input
            .take_error()
            .or(self.scan.failure.take())
            .or_else(|| too_long.then(token_too_long));
        if ended || self.error.is_some() {
            // A token that a failure cut short would be a wrong one.
            self.scan.batch.len = 0;
            return false;
        }
        if batch.len > 0
            && let Cow::Owned(text) = input.slice(batch.base..input.offset())
        {
            self.joined = Some(text);
        }
        self.find_stop();
        true
    }

    /// Quotes the text of the batch's warnings, while a stream still holds it.
    #[cold]
    fn place_warnings(&mut self) {
        let room = MAX_WARNINGS - self.warnings.len();
        for problem in std::mem::take(&mut self.scan.warnings).into_iter().take(room) {
            let start = problem.span.start;
            let (position, excerpt) = (self.position_of(start), self.excerpt(start, 256));
            self.warnings.push(Warning { problem, position, excerpt });
        }
    }

    fn start_batch(&mut self) {
        (self.next, self.stop, self.scan.batch.len, self.joined) = (0, 0, 0, None);
        self.scan.batch.hidden.clear();
        if self.error.is_some() {
            return;
        }
        let base = self.scan.input.offset();
        if self.scan.input.is_stream() {
            // These bytes are about to be overwritten, so their lines are counted now.
            self.position_of(base);
        }
        self.anchor = self.latest;
        self.scan.batch.base = base;
        self.scan.input.release();
    }

    /// A byte-order mark is white space in every language that has a kind for that.
    fn take_byte_order_mark(&mut self) -> bool {
        if self.scan.batch.base > 0 || !self.scan.input.take_byte_order_mark() {
            return false;
        }
        let kinds = self.language.kinds();
        if let Some(blank) = kinds.iter().position(|kind| kind.class == Class::Whitespace) {
            let end = self.scan.input.offset();
            self.scan.push(Token { kind: KindId(blank as u16), start: 0, end });
        }
        true
    }
}

impl<K: TokenKind> Iterator for Lexer<'_, K> {
    type Item = Token<K>;

    #[inline(always)]
    fn next(&mut self) -> Option<Token<K>> {
        if self.next == self.stop && !self.refill() {
            return None;
        }
        let Token { kind, start, end } = self.scan.batch.token(self.next);
        self.next += 1;
        Some(Token { kind: K::from_id(kind), start, end })
    }

    /// A batch at a time, so `for_each`, `count` and their like are a little faster than `next`.
    #[inline]
    fn fold<B, F: FnMut(B, Token<K>) -> B>(mut self, mut folded: B, mut step: F) -> B {
        loop {
            for Token { kind, start, end } in self.scan.batch.columns(self.next..self.stop).tokens()
            {
                folded = step(folded, Token { kind: K::from_id(kind), start, end });
            }
            if !self.refill() {
                return folded;
            }
        }
    }

    /// Likewise. The token that is found is the one pulled last.
    #[inline]
    fn find<P: FnMut(&Token<K>) -> bool>(&mut self, mut wanted: P) -> Option<Token<K>> {
        loop {
            let is_wanted =
                |Token { kind, start, end }| wanted(&Token { kind: K::from_id(kind), start, end });
            let passed = self.scan.batch.columns(self.next..self.stop).tokens().position(is_wanted);
            if let Some(passed) = passed {
                self.next += passed;
                return self.next();
            }
            if !self.refill() {
                return None;
            }
        }
    }
}

/// The text of the token at `index` in the batch.
#[inline]
fn lexeme<'t>(
    scan: &'t Scan<'_>,
    layer: &'t dyn Layer,
    joined: Option<&'t [u8]>,
    index: usize,
) -> &'t [u8] {
    let (token, base) = (scan.batch.token(index), scan.batch.base);
    // The layer never saw a byte-order mark.
    if base >= scan.input.origin()
        && let Some(text) = layer.text(index)
    {
        return text;
    }
    if let Some(text) = joined {
        return &text[(token.start - base) as usize..(token.end - base) as usize];
    }
    match scan.input.slice(token.start..token.end) {
        Cow::Borrowed(text) => text,
        Cow::Owned(_) => unreachable!("a batch in both halves is joined"),
    }
}
