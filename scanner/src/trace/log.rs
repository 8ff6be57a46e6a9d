//! The log of a trace. The traced engines, the layer and the reader's source each record their
//! moves in it, and it adds the state of the reader's pointers and halves to each.

use std::io::{self, Read};
use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use super::{Action, MAX_MOVES, Move, Place, State, Statement};
use crate::scan::SpanOf;
use crate::{Input, Token};

/// A handle on the log. A [`Language`](crate::Language) holds one, and so it has to be `Sync`.
#[derive(Clone)]
pub(super) struct SharedLog(Arc<Mutex<Log>>);

/// The moves so far, and the present state of the scanner.
#[derive(Default)]
pub(super) struct Log {
    /// The reader's `lexeme_begin..forward`.
    pointers: Range<u64>,
    statement: Option<Statement>,
    pub(super) reads: u64,
    /// Where the text that the engine is reading ends.
    pub(super) end: u64,
    input_end: u64,
    half_size: u64,
    /// What the half that was filled last holds.
    newer: Range<u64>,
    moves: Vec<Move>,
    /// How many moves have had their `halves` set. The next field holds those of the last.
    with_halves: usize,
    halves: [Range<u64>; 2],
    newer_half: usize,
    /// How many moves came before the statement that the layer has yet to locate.
    located: usize,
    /// The size of the moves, in the units of [`MAX_MOVES`].
    weight: usize,
}

/// The text as a stream that notes each read.
pub(super) struct Source<'a> {
    pub(super) rest: &'a [u8],
    pub(super) log: SharedLog,
}

impl SharedLog {
    pub(super) fn new(half_size: usize, input_end: u64) -> Self {
        let log = Log { half_size: half_size as u64, input_end, ..Log::default() };
        Self(Arc::new(Mutex::new(log)))
    }

    pub(super) fn with<T>(&self, write: impl FnOnce(&mut Log) -> T) -> T {
        write(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

impl Log {
    /// The pointers of the text that the engine is reading.
    pub(super) fn pointers(&mut self) -> &mut Range<u64> {
        self.statement.as_mut().map_or(&mut self.pointers, |statement| &mut statement.pointers)
    }

    pub(super) fn is_full(&self) -> bool {
        self.weight > MAX_MOVES
    }

    pub(super) fn len(&self) -> usize {
        self.moves.len()
    }

    pub(super) fn record(&mut self, action: Action) {
        if let Action::Step { to: Some(State { place: Place::Nfa(states), .. }), .. } = &action {
            self.weight += states.len() / 16;
        }
        self.weight += 1;
        if !self.is_full() {
            let (pointers, statement) = (self.pointers.clone(), self.statement.clone());
            let (halves, reads) = ([0..0, 0..0], self.reads);
            self.moves.push(Move { action, pointers, statement, halves, reads });
        }
    }

    /// Takes the pointers from an input that an engine is about to read.
    pub(super) fn enter(&mut self, input: &Input<'_>) {
        self.end = if input.is_stream() { self.input_end } else { input.loaded().end };
        if !input.is_stream() {
            let text = input.slice(input.loaded());
            let same = self.statement.take().map(|last| last.text).filter(|last| **last == *text);
            let text = same.unwrap_or_else(|| Arc::from(&*text));
            self.statement = Some(Statement { text, pointers: 0..0, origin: None });
        }
        self.sync(input);
    }

    /// Takes the pointers and the halves from an input.
    pub(super) fn sync(&mut self, input: &Input<'_>) {
        if let Some(halves) = input.halves() {
            let [older, newer] = halves.map(|(start, bytes)| start..start + bytes.len() as u64);
            self.statement = None;
            self.assign_halves(older.start);
            debug_assert!(self.is_full() || [older, newer].iter().all(|h| self.halves.contains(h)));
        }
        *self.pointers() = input.lexeme_begin()..input.offset();
    }

    /// Makes the last move end with the pointers where they are now.
    pub(super) fn amend(&mut self) {
        if let Some(last) = self.moves.last_mut() {
            (last.pointers, last.statement) = (self.pointers.clone(), self.statement.clone());
        }
    }

    /// Gives the moves in the last statement their origins.
    pub(super) fn locate(&mut self, span_of: SpanOf<'_>) {
        let moves = self.moves[self.located..].iter_mut();
        for statement in moves.filter_map(|step| step.statement.as_mut()) {
            let (start, end) = (statement.pointers.start as usize, statement.pointers.end as usize);
            // An empty lexeme lies before its first byte, which may be on a later line than the last.
            let span = span_of(&(start..end.max(start + 1).min(statement.text.len())));
            statement.origin = Some(if start == end { span.start..span.start } else { span });
        }
        self.located = self.moves.len();
    }

    /// Ends a call of the layer, which began at the move `first` and at the offset `start`.
    pub(super) fn leave_layer(&mut self, first: usize, start: u64, input: &Input<'_>) {
        let forward = self.pointers.end;
        self.sync(input);
        let end = input.offset();
        let mut own =
            self.moves[first..].iter_mut().filter(|step| step.statement.is_some()).peekable();
        let has_moved = own.peek().is_none() && forward != end;
        // Only now is it known how much of the input went into the statements.
        own.for_each(|step| {
            step.pointers = start..end.min(step.halves[0].end.max(step.halves[1].end))
        });
        if has_moved {
            self.pointers = start..end;
            self.record(Action::Layer);
        }
        self.pointers = end..end;
    }

    pub(super) fn token(&mut self, Token { kind, start, end }: Token, text: &[u8]) {
        self.pointers = start..end;
        self.record(Action::Token { kind, text: text.to_vec() });
        self.pointers = end..end;
    }

    /// All moves, unless there were too many.
    pub(super) fn close(&mut self) -> Option<Vec<Move>> {
        // The scan ends between tokens, where no half has to keep an earlier one.
        self.assign_halves(self.halves[self.newer_half].start);
        (!self.is_full()).then(|| std::mem::take(&mut self.moves))
    }

    /// The source has given `count` bytes. Where the older half now starts is seen only later.
    fn reload(&mut self, count: u64) {
        // A sentinel within a half is the end of the input, and nothing is reloaded.
        if count == 0 && self.newer.end - self.newer.start < self.half_size {
            return;
        }
        self.newer = self.newer.end..self.newer.end + count;
        let statement = self.statement.take();
        let forward = std::mem::replace(&mut self.pointers.end, self.newer.start);
        self.record(Action::Reload { half: 0, other_grows: false });
        (self.pointers.end, self.statement) = (forward, statement);
    }

    /// Gives the moves their halves. Of the reloads since the last call only the first can have
    /// overwritten the older half: for the others it had to grow, to keep the lexeme whole.
    fn assign_halves(&mut self, older_start: u64) {
        for step in &mut self.moves[self.with_halves..] {
            if let Action::Reload { half, other_grows } = &mut step.action {
                let last = self.halves[self.newer_half].clone();
                let older = older_start.min(last.start)..last.end;
                *other_grows = older != last;
                self.newer_half ^= usize::from(!*other_grows && !last.is_empty());
                self.halves[self.newer_half] =
                    last.end..self.input_end.min(last.end + self.half_size);
                self.halves[self.newer_half ^ 1] = older;
                *half = self.newer_half;
            }
            step.halves = self.halves.clone();
        }
        self.with_halves = self.moves.len();
    }
}

impl Read for Source<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.log.with(|log| {
            let count = if log.is_full() { 0 } else { self.rest.read(buffer)? };
            log.reload(count as u64);
            Ok(count)
        })
    }
}
