//! The textbook's three ways to run diagrams: in sequence, in parallel, or combined. Each finds one
//! token through a [`Cursor`]. `HandCoded` calls them, and so does a trace.

use super::list::AnyDiagram;
use super::{Diagram, Diagrams, Step};
use crate::{Engine, Input, KindId, TokenKind};

/// The two pointers over some text.
pub trait Cursor {
    /// Reads the byte at `forward` and moves past it.
    fn advance(&mut self) -> Option<u8>;

    /// The number of bytes from `lexeme_begin` to `forward`.
    fn length(&self) -> usize;

    /// Moves `forward` back so that the lexeme has this length. Zero is the textbook's `fail`.
    fn retract_to(&mut self, length: usize);
}

impl Cursor for Input<'_> {
    #[inline(always)]
    fn advance(&mut self) -> Option<u8> {
        Input::advance(self)
    }

    #[inline(always)]
    fn length(&self) -> usize {
        (self.offset() - self.lexeme_begin()) as usize
    }

    #[inline(always)]
    fn retract_to(&mut self, length: usize) {
        self.seek(self.lexeme_begin() + length as u64);
    }
}

/// The two pointers over a slice: small enough to live in registers.
pub(crate) struct Slice<'a> {
    text: &'a [u8],
    pub(crate) lexeme_begin: usize,
    pub(crate) forward: usize,
    /// Whether a diagram tried to read past the slice.
    pub(crate) ran_out: bool,
}

impl<'a> Slice<'a> {
    #[inline(always)]
    pub(crate) fn new(text: &'a [u8], at: usize) -> Self {
        Self { text, lexeme_begin: at, forward: at, ran_out: false }
    }
}

impl Cursor for Slice<'_> {
    #[inline(always)]
    fn advance(&mut self) -> Option<u8> {
        let Some(&byte) = self.text.get(self.forward) else {
            self.ran_out = true;
            return None;
        };
        self.forward += 1;
        Some(byte)
    }

    #[inline(always)]
    fn length(&self) -> usize {
        self.forward - self.lexeme_begin
    }

    #[inline(always)]
    fn retract_to(&mut self, length: usize) {
        self.forward = self.lexeme_begin + length;
    }
}

/// For each byte, the first diagram that does not fail on it at once.
#[derive(Clone)]
pub(crate) struct FirstDiagram(pub(super) [u16; 256]);

impl FirstDiagram {
    pub(crate) fn new(each: &[&dyn AnyDiagram]) -> Self {
        let first = |byte: u8| each.iter().position(|diagram| diagram.starts_with(byte));
        Self(std::array::from_fn(|byte| first(byte as u8).unwrap_or(each.len()) as u16))
    }
}

/// Runs one diagram from its start state, on `first` and the bytes after it. On failure,
/// `forward` is left anywhere.
#[inline(always)]
pub(crate) fn one<D: Diagram>(diagram: &D, first: u8, cursor: &mut impl Cursor) -> Option<KindId> {
    let mut c = Some(first);
    let mut step = diagram.step(D::START, c);
    // The first edge stands apart from the loop, so that the compiler knows where it leads.
    if let Step::Go(state) = step {
        c = cursor.advance();
        step = diagram.step(state, c);
        while let (Step::Go(state), Some(_)) = (step, c) {
            c = cursor.advance();
            step = diagram.step(state, c);
        }
    }
    let (length, kind) = outcome(step, c, cursor.length())?;
    cursor.retract_to(length);
    Some(kind)
}

/// The length and kind of the token with which a diagram stops, after `read` bytes and on reading `c`.
#[inline(always)]
pub(crate) fn outcome<S, K: TokenKind>(
    step: Step<S, K>,
    c: Option<u8>,
    read: usize,
) -> Option<(usize, KindId)> {
    let (length, kind) = match step {
        Step::Accept(kind) => (read, kind),
        Step::Retract(count, kind) => {
            ((read + usize::from(c.is_none())).saturating_sub(count).min(read), kind)
        }
        Step::Go(_) | Step::Fail => return None,
    };
    (length > 0).then(|| (length, kind.id()))
}

/// Finds one token with the runner that an engine uses.
#[inline(always)]
pub(crate) fn by_engine(
    engine: Engine,
    diagrams: &impl Diagrams,
    first: &FirstDiagram,
    cursor: &mut impl Cursor,
) -> Option<KindId> {
    match engine {
        Engine::Sequential => sequential(diagrams, cursor),
        Engine::Parallel => parallel(diagrams, cursor),
        _ => combined(diagrams, first, cursor),
    }
}

/// Tries each diagram in turn, until one accepts.
fn sequential(diagrams: &impl Diagrams, cursor: &mut impl Cursor) -> Option<KindId> {
    for index in 0..diagrams.count() {
        let first = cursor.advance()?;
        match diagrams.run(index, first, cursor) {
            None => cursor.retract_to(0),
            accepted => return accepted,
        }
    }
    None
}

/// Feeds each byte to all live diagrams. The longest match wins, then the first listed.
fn parallel(diagrams: &impl Diagrams, cursor: &mut impl Cursor) -> Option<KindId> {
    let mut states = diagrams.start_all();
    let mut best: Option<(usize, usize, KindId)> = None;
    loop {
        let c = cursor.advance();
        let live =
            diagrams.step_all(&mut states, c, cursor.length(), &mut |index, length, kind| {
                if best.is_none_or(|(longest, first, _)| {
                    length > longest || length == longest && index < first
                }) {
                    best = Some((length, index, kind));
                }
            });
        if !live {
            cursor.retract_to(best.map_or(0, |(length, ..)| length));
            return best.map(|(.., kind)| kind);
        }
    }
}

/// Lets the first byte pick the diagram to start with.
#[inline(always)]
fn combined(
    diagrams: &impl Diagrams,
    table: &FirstDiagram,
    cursor: &mut impl Cursor,
) -> Option<KindId> {
    let first = cursor.advance()?;
    let mut index = usize::from(table.0[usize::from(first)]);
    while index < diagrams.count() {
        if let Some(kind) = diagrams.run(index, first, cursor) {
            return Some(kind);
        }
        cursor.retract_to(1);
        index += 1;
    }
    cursor.retract_to(0);
    None
}
