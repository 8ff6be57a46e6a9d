//! The slow path of [`next`](super::next): reading more input, `more`, input that no rule matches,
//! the end of the input, and actions that make no progress.

use retract_base::{BYTE_ORDER_MARK, entry};

use super::conditions::StackFault;
use super::cursor::{Cursor, character_end, flag};
use super::input::Input;
use crate::direct::LastBytes;
use crate::exact::Dfa;

/// The number of the action for the end of the input.
pub const END: u16 = u16::MAX;

/// How often in a row actions may send the scanner back without its having moved on.
pub const MAX_STALLS: usize = 1_000_000;

/// Why there is no token. `E` is the error of the input.
pub enum Fault<E> {
    /// No rule matches the last character of the lexeme.
    Unmatched,
    /// A push or a pop failed.
    Stack(StackFault),
    /// There have been [`MAX_STALLS`] stalls.
    NoProgress,
    /// Reading failed.
    Read(E),
}

impl Cursor {
    #[inline(always)]
    pub(super) fn is_ordinary(&self) -> bool {
        self.flags == 0
    }

    #[inline(always)]
    pub(super) fn needs_review(&self) -> bool {
        self.flags & flag::REVIEW != 0
    }

    /// Makes the end of the input the match.
    #[inline(always)]
    pub(super) fn meet_end(&mut self) -> u16 {
        (self.flags, self.steered) = (flag::AT_END, false);
        END
    }

    /// Ends the scan if the action was that for the end of the input, and did not steer.
    #[inline(always)]
    pub(super) fn finish_at_end(&mut self) -> bool {
        let finishes = self.flags & flag::AT_END != 0 && !self.steered;
        if finishes {
            self.flags = flag::FINISHED;
        }
        finishes
    }

    /// Looks at what an action did, if it may have failed or made no progress.
    /// Says whether the match stands.
    #[inline(never)]
    pub(super) fn review<E>(&mut self) -> Result<bool, Fault<E>> {
        let (flags, offset) = (self.flags, self.span().end);
        self.flags &= !(flag::REVIEW | flag::TENTATIVE);
        // flex would find the same empty lexeme again, for ever. Text that `more` carried over is kept.
        if flags & flag::TENTATIVE != 0 && !self.steered {
            self.flags |= flag::TENTATIVE | flag::MORE;
            return Ok(false);
        }
        if self.slow().stalls.count_past(offset, MAX_STALLS) {
            self.flags = flag::FINISHED;
            return Err(Fault::NoProgress);
        }
        let Some(fault) = self.slow().fault.take() else { return Ok(true) };
        if flags & flag::AT_END != 0 {
            self.flags = flag::FINISHED;
        }
        Err(Fault::Stack(fault))
    }

    /// Moves to the next match that has an action, and gives its number; nothing once scanning has ended.
    #[cold]
    #[inline(never)]
    pub(super) fn advance<I: Input>(
        &mut self,
        input: &mut I,
        dfa: &impl Dfa,
        non_empty: usize,
    ) -> Result<Option<u16>, Fault<I::Error>> {
        while self.flags & flag::FINISHED == 0 {
            let flags = core::mem::replace(&mut self.flags, 0);
            self.flags = flags & flag::FAULT;
            if flags & flag::MORE == 0 {
                self.place.start = self.place.end;
            }
            let (condition, twin) = (self.place.condition, self.place.condition + non_empty);
            let condition = if flags & flag::TENTATIVE == 0 { condition } else { twin };
            let kind = self.take_match(input, dfa, condition, twin).map_err(|error| {
                (self.place.end, self.flags) = if I::is_pause(&error) {
                    // The next call starts the same match again.
                    let kept = flags & (flag::FAULT | flag::MORE | flag::TENTATIVE);
                    ((self.slow().match_start - self.base) as usize, kept | flag::EXACT)
                } else {
                    (input.window().as_ref().len(), flag::FINISHED)
                };
                Fault::Read(error)
            })?;
            if !self.slow().memo.is_empty() {
                self.flags |= flag::EXACT;
            }
            if kind != Some(0) {
                return kind.map(Some).ok_or(Fault::Unmatched);
            }
        }
        Ok(None)
    }

    /// Moves `end` over one match, and gives its action; or over a character that no rule matches.
    fn take_match<I: Input>(
        &mut self,
        input: &mut I,
        dfa: &impl Dfa,
        condition: usize,
        twin: usize,
    ) -> Result<Option<u16>, I::Error> {
        if self.span().end == 0 && self.is_at_byte_order_mark(input)? {
            input.discard(BYTE_ORDER_MARK.len());
            self.base = BYTE_ORDER_MARK.len() as u64;
        }
        self.slow().match_start = self.span().end;
        let Some(first) = self.peek(input, 0)? else { return Ok(Some(self.meet_end())) };
        if let Some((rule, length)) = self.longest(input, dfa, condition)? {
            self.place.end = character_end(input.window(), self.place.end + length);
            if length == 0 {
                (self.flags, self.steered) = (self.flags | flag::EMPTY, false);
                if twin != condition && self.longest(input, dfa, twin)? != Some((rule, 0)) {
                    self.flags |= flag::TENTATIVE;
                }
            }
            return Ok(Some(dfa.kind(rule)));
        }
        self.place.end = character_end(input.window(), self.place.end + 1);
        // A UTF-8 character is one fault, unless a rule matches from its middle.
        for _ in 1..first.leading_ones().min(4) {
            let continues = matches!(self.peek(input, 0)?, Some(0x80..=0xBF));
            if !continues || self.longest(input, dfa, condition)?.is_some() {
                break;
            }
            self.place.end += 1;
        }
        Ok(None)
    }

    /// The rule and the length of the lexeme that starts at `end`.
    fn longest<I: Input>(
        &mut self,
        input: &mut I,
        dfa: &impl Dfa,
        condition: usize,
    ) -> Result<Option<(usize, usize)>, I::Error> {
        let (before, offset) = (&input.window().as_ref()[..self.place.end], self.span().end);
        let entry = entry(condition, before.last().is_none_or(|&byte| byte == b'\n'));
        let mut scan = match self.slow().paused.take() {
            Some((place, scan)) if place == (entry, offset) => scan,
            _ => self.slow().memo.start(dfa, entry, before, offset),
        };
        loop {
            let text = &input.window().as_ref()[self.place.end..];
            let (memo, is_complete) = (&mut self.slow().memo, input.is_complete());
            if !memo.resume(dfa, &mut scan, text, is_complete) {
                return Ok(memo.finish(dfa, &scan, text, offset));
            }
            if let Err(error) = self.refill(input) {
                self.slow().paused = Some(((entry, offset), scan));
                return Err(error);
            }
        }
    }

    fn is_at_byte_order_mark<I: Input>(&mut self, input: &mut I) -> Result<bool, I::Error> {
        for (distance, &byte) in BYTE_ORDER_MARK.iter().enumerate() {
            if self.peek(input, distance)? != Some(byte) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The byte at a distance from `end`, read now if need be.
    fn peek<I: Input>(&mut self, input: &mut I, distance: usize) -> Result<Option<u8>, I::Error> {
        while !input.is_complete() && self.place.end + distance >= input.limit() {
            self.refill(input)?;
        }
        Ok(input.window().as_ref().get(self.place.end + distance).copied())
    }

    /// Reads once. The window keeps the lexeme, and for `^` the byte before it.
    fn refill<I: Input>(&mut self, input: &mut I) -> Result<(), I::Error> {
        // The lines of what is dropped must be counted first.
        self.position(input.window().as_ref());
        let (dropped, outcome) = input.refill(self.place.start.saturating_sub(1));
        (self.place.start, self.place.end) = (self.place.start - dropped, self.place.end - dropped);
        self.base += dropped as u64;
        self.last = LastBytes::of(input.window().as_ref());
        outcome
    }
}
