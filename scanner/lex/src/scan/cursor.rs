//! [`Cursor`]: a scan's lexeme and start condition, and the calls by which an action changes, or
//! *steers*, them: `begin`, `push`, `pop`, `less` and `more`. Each scanner's `yy` wraps one.

use core::ops::Range;

use retract_base::{BYTE_ORDER_MARK, Lines, Position};

use super::conditions::{Stack, StackFault, Stalls};
use super::input::Input;
use super::lazy::Lazy;
use crate::direct::{LastBytes, Place, Window};
use crate::exact::{Memo, Scan};
use crate::source::Source;

/// The reasons to leave the fast path, as bits.
pub(super) mod flag {
    /// An action has called `less`.
    pub(in crate::scan) const LESS: u8 = 1;
    /// A push or a pop has failed.
    pub(in crate::scan) const FAULT: u8 = 1 << 1;
    /// The lexeme is empty, apart from any text that `more` carried over.
    pub(in crate::scan) const EMPTY: u8 = 1 << 2;
    /// The match is the end of the input.
    pub(in crate::scan) const AT_END: u8 = 1 << 3;
    /// With any of those above, `review` is called after the action.
    pub(in crate::scan) const REVIEW: u8 = LESS | FAULT | EMPTY | AT_END;
    /// An action has called `more`.
    pub(in crate::scan) const MORE: u8 = 1 << 4;
    /// The exact driver must find the next match.
    pub(in crate::scan) const EXACT: u8 = 1 << 5;
    /// The empty lexeme stands only if its action steers. After the review: it did not, so the next
    /// match is looked for in the twin of the start condition.
    pub(in crate::scan) const TENTATIVE: u8 = 1 << 6;
    /// Scanning has ended.
    pub(in crate::scan) const FINISHED: u8 = 1 << 7;
}

/// The state of a scan, apart from its input.
#[derive(Clone)]
pub struct Cursor {
    pub(super) place: Place,
    /// The offset in the input of the window's first byte.
    pub(super) base: u64,
    pub(super) flags: u8,
    /// Whether an action has changed the condition, the stack or its lexeme. The slow path clears it
    /// before the actions for which that matters.
    pub(super) steered: bool,
    pub(super) last: LastBytes,
    slow: Lazy<SlowPathState>,
}

/// The state that most scans never need.
#[derive(Clone, Default)]
pub(super) struct SlowPathState {
    stack: Stack,
    pub(super) fault: Option<StackFault>,
    lines: Lines,
    /// The offset at which the match starts, after any text that `more` carried over.
    pub(super) match_start: u64,
    pub(super) stalls: Stalls,
    pub(super) memo: Memo,
    /// The scan that a failed read stopped, with its entry and offset.
    pub(super) paused: Option<((usize, u64), Scan)>,
}

impl Cursor {
    /// A scan of `input` from the index `at`.
    #[inline(always)]
    pub fn new(input: &impl Input, at: usize) -> Self {
        let bytes = input.window().as_ref();
        let may_have_mark = !input.is_complete() || bytes.first() == BYTE_ORDER_MARK.first();
        Self {
            place: Place { start: at, end: at, condition: 0 },
            base: 0,
            flags: if may_have_mark { flag::EXACT } else { 0 },
            steered: false,
            last: LastBytes::of(bytes),
            slow: Lazy::default(),
        }
    }

    /// The arguments of the fast path.
    #[inline(always)]
    pub fn view<'t>(&'t mut self, input: &'t impl Input) -> (Window<'t>, &'t mut Place) {
        let (bytes, limit) = (input.window().as_ref(), input.limit());
        (Window { bytes, last: &self.last, limit }, &mut self.place)
    }

    /// Where the lexeme is in the window.
    #[inline(always)]
    #[must_use]
    pub fn lexeme(&self) -> Range<usize> {
        self.place.start..self.place.end
    }

    /// Where it is in the input.
    #[inline(always)]
    #[must_use]
    pub fn span(&self) -> Range<u64> {
        self.base + self.place.start as u64..self.base + self.place.end as u64
    }

    /// The line and column at which it starts. Lines are counted from the last call on.
    pub fn position(&mut self, window: &[u8]) -> Position {
        let (base, start) = (self.base, self.place.start);
        let lines = &mut self.slow().lines;
        // Only a byte-order mark is dropped without being counted.
        lines.offset = lines.offset.max(base);
        lines.advance(&window[(lines.offset - base) as usize..start]);
        lines.position
    }

    /// The index of the start condition.
    #[inline(always)]
    #[must_use]
    pub fn condition(&self) -> usize {
        self.place.condition
    }

    /// How many start conditions are on the stack.
    #[must_use]
    pub fn depth(&self) -> usize {
        self.slow.get().map_or(0, |slow| slow.stack.depth())
    }

    /// Changes the start condition.
    #[inline(always)]
    pub fn begin(&mut self, condition: usize) {
        self.steered |= condition != self.place.condition;
        self.place.condition = condition;
    }

    /// Puts the start condition on the stack, and changes it.
    pub fn push(&mut self, condition: usize) {
        let current = self.place.condition;
        let outcome = self.slow().stack.push(current);
        self.move_to(outcome.map(|()| condition));
    }

    /// Goes back to the start condition on top of the stack.
    pub fn pop(&mut self) {
        let outcome = self.slow().stack.pop();
        self.move_to(outcome);
    }

    /// Keeps the first `length` bytes of the lexeme, and all that `more` carried over. Of a `str`, it
    /// keeps whole characters.
    pub fn less<S: Source + ?Sized>(&mut self, window: &S, length: usize) {
        let carried = self.slow.get().map_or(0, |slow| slow.match_start.saturating_sub(self.base));
        let end = self.place.start.saturating_add(length).max(carried as usize).min(self.place.end);
        self.place.end = character_end(window, end);
        self.steered = true;
        self.flags |= flag::LESS;
    }

    /// Makes the lexeme the start of the next one.
    #[inline]
    pub fn more(&mut self) {
        self.flags |= flag::MORE;
    }

    fn move_to(&mut self, outcome: Result<usize, StackFault>) {
        self.steered = true;
        match outcome {
            Ok(condition) => self.place.condition = condition,
            Err(fault) => {
                self.slow().fault.get_or_insert(fault);
                self.flags |= flag::FAULT;
            }
        }
    }

    #[inline]
    pub(super) fn slow(&mut self) -> &mut SlowPathState {
        self.slow.get_or_make(SlowPathState::default)
    }
}

/// `at`, or in a `str` the end of the character that it lies within.
pub(super) fn character_end<S: Source + ?Sized>(window: &S, at: usize) -> usize {
    let rest = window.as_ref()[at..].iter();
    at + rest.take_while(|byte| S::IS_STR && matches!(byte, 0x80..=0xBF)).count()
}
