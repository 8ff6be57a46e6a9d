//! `yy`: the scan as an action sees it.

use std::borrow::Cow;
use std::marker::PhantomData;
use std::ops::Range;
use std::sync::Arc;

use crate::table::v1::{Actions, END, SKIP};
use crate::table::{Conditions, StackFault, Tables, fill_by_characters};
use crate::{
    Class, Input, KindId, KindInfo, Language, Layer, Lexer, Matcher, Options, Position, Problem,
    Scan, Token, decode,
};

/// The match that an action is run for, and the ways in which it can steer the scan.
pub struct Context<'a, A> {
    pub(super) lexer: Lexer<'a>,
    conditions: Conditions,
    /// Where the text is.
    span: Range<u64>,
    /// The text and its position, if it is more than the last match.
    joined: Option<(Vec<u8>, Position)>,
    /// Whether the action has called [`more`](Self::more).
    wants_more: bool,
    /// Whether the action has made the tokens that were found beyond its match useless.
    pub(super) steered: bool,
    pub(super) fault: Option<StackFault>,
    unmatched: KindId,
    actions: PhantomData<A>,
}

impl<'a, A: Actions> Context<'a, A> {
    /// The text that was matched: flex's `yytext`. Bytes that are not UTF-8 read as Windows-1252.
    #[inline]
    pub fn text(&self) -> Cow<'_, str> {
        decode(self.bytes())
    }

    /// The bytes that were matched.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        let text = self.joined.as_ref().map_or_else(|| self.lexer.text(), |(text, _)| text);
        &text[..(self.span.end - self.span.start) as usize]
    }

    /// The offsets of those bytes in the input.
    #[inline]
    pub fn span(&self) -> Range<u64> {
        self.span.clone()
    }

    /// The line and column at which they start.
    pub fn position(&mut self) -> Position {
        self.joined.as_ref().map_or_else(|| self.lexer.position(), |&(_, position)| position)
    }

    /// The start condition: flex's `YY_START`.
    pub fn condition(&self) -> A::Condition {
        A::CONDITIONS[self.conditions.current]
    }

    /// How many start conditions are on the stack.
    pub fn depth(&self) -> usize {
        self.conditions.depth()
    }

    /// Changes the start condition: flex's `BEGIN`.
    pub fn begin(&mut self, condition: A::Condition) {
        self.steered |= A::index(condition) != self.conditions.current;
        self.conditions.current = A::index(condition);
    }

    /// Puts the start condition on the stack, and changes it: flex's `yy_push_state`.
    pub fn push(&mut self, condition: A::Condition) {
        self.steered = true;
        self.fault = self.fault.or(self.conditions.push(A::index(condition)).err());
    }

    /// Goes back to the start condition on top of the stack: flex's `yy_pop_state`. If there is
    /// none, the scanner gives an error in place of the action's token.
    pub fn pop(&mut self) {
        self.steered = true;
        self.fault = self.fault.or(self.conditions.pop().err());
    }

    /// Keeps at most the first `length` bytes, and gives the rest back: flex's `yyless`. Text that
    /// [`more`](Self::more) carried over from an earlier match is always kept.
    pub fn less(&mut self, length: usize) {
        let own_start = self.lexer.current().map_or(self.span.end, |token| token.start);
        self.span.end =
            self.span.start.saturating_add(length as u64).clamp(own_start, self.span.end);
        self.steered = true;
    }

    /// Puts this text before that of the next match: flex's `yymore`.
    pub fn more(&mut self) {
        self.wants_more = true;
    }

    pub(super) fn new(input: Input<'a>) -> Self {
        let language = Arc::new(Generated::new(A::tables()));
        Self {
            lexer: Lexer::new(language, input, &Options::default()),
            conditions: Conditions::default(),
            span: 0..0,
            joined: None,
            wants_more: false,
            steered: false,
            fault: None,
            unmatched: unmatched(A::tables()),
            actions: PhantomData,
        }
    }

    /// Moves to the next match, and gives its rule: [`END`] at the end, `None` if no rule matches.
    #[inline(always)]
    pub(super) fn advance(&mut self) -> Option<u16> {
        if self.steered || self.wants_more || self.joined.is_some() {
            return self.advance_as_steered();
        }
        self.pull()
    }

    #[inline(always)]
    fn pull(&mut self) -> Option<u16> {
        let Some(token) = self.lexer.next() else {
            self.span = self.lexer.offset()..self.lexer.offset();
            return Some(END);
        };
        self.span = token.start..token.end;
        (token.kind != self.unmatched).then_some(token.kind.0)
    }

    #[inline(never)]
    fn advance_as_steered(&mut self) -> Option<u16> {
        let before = self.span();
        let kept = std::mem::take(&mut self.wants_more).then(|| self.take_text());
        self.joined = None;
        if std::mem::take(&mut self.steered) {
            let layer = InCondition(self.conditions.current, self.unmatched);
            self.lexer.restart(before.end, Box::new(layer));
        }
        let rule = self.pull();
        // A match with an empty action in between has used the kept text up.
        if let Some((mut text, position)) = kept.filter(|_| self.span.start == before.end) {
            text.extend_from_slice(self.lexer.text());
            self.joined = Some((text, position));
            self.span.start = before.start;
        }
        rule
    }

    fn take_text(&mut self) -> (Vec<u8>, Position) {
        let length = self.bytes().len();
        let own = |lexer: &mut Lexer| (lexer.text().to_vec(), lexer.position());
        let (mut text, position) = self.joined.take().unwrap_or_else(|| own(&mut self.lexer));
        text.truncate(length);
        (text, position)
    }
}

/// A generated scanner as a [`Language`], which gives it the drivers that the built-in ones have.
struct Generated {
    tables: &'static Tables,
    kinds: Vec<KindInfo>,
}

impl Generated {
    fn new(tables: &'static Tables) -> Self {
        let mut kinds = vec![KindInfo::new("".into(), Class::Other); unmatched(tables).index() + 1];
        kinds[usize::from(SKIP)].class = Class::Whitespace;
        Self { tables, kinds }
    }
}

/// The kind of a character that no rule matches. Any other is the number of a rule, or [`SKIP`].
fn unmatched(tables: &Tables) -> KindId {
    KindId(tables.rules.kinds.len() as u16 + 1)
}

impl Language for Generated {
    fn name(&self) -> &str {
        "generated"
    }

    fn kinds(&self) -> &[KindInfo] {
        &self.kinds
    }

    fn matcher(&self, mode: usize, options: &Options) -> Box<dyn Matcher> {
        self.tables.matcher(mode, options)
    }

    fn layer(&self, _: &Options) -> Box<dyn Layer> {
        Box::new(InCondition(0, unmatched(self.tables)))
    }
}

/// Scans on in one start condition, until an action replaces it. The kind is for unmatched input.
struct InCondition(usize, KindId);

impl Layer for InCondition {
    fn fill(&mut self, scan: &mut Scan<'_>) {
        fill_by_characters(scan, self.0, self.1);
    }

    fn problem(&self, _: usize, token: Token, _: &[u8]) -> Problem {
        Problem::new("unmatched", "no rule matches", token.start..token.end)
    }
}
