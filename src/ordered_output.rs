//! Runs `lex` or `verify` on many files in parallel, and prints their output in order, in bounded
//! memory. Only the first unprinted file may print: it is that file's *turn*. A worker with a full
//! buffer waits for its turn. One that finishes early queues its output and takes the next file.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use crate::background_writer::BackgroundWriter;
use crate::diagnostic::{Diagnostic, Reporter};
use crate::status::Failure;
use crate::terminal::Progress;

/// A worker whose turn it is prints whenever it has this much.
const CHUNK_BYTES: usize = 128 << 10;
/// The most output that waits in one worker, and the most that finished files leave waiting.
const MAX_WAITING_BYTES: usize = 16 << 20;
/// The size that a waiting diagnostic is taken to have.
const DIAGNOSTIC_BYTES: usize = 1024;

/// Calls `work` on each item. A failure with a message is reported, and the other items are still done.
pub(crate) fn for_each<T: Sync>(
    items: &[T],
    threads: Option<NonZeroUsize>,
    reporter: &mut Reporter,
    progress: &Progress,
    work: impl Fn(&T, &RefCell<Sink<'_, '_>>) -> Result<(), Failure> + Sync,
) -> Result<(), Failure> {
    let cores = core_count(threads);
    let printer = Printer {
        stdout: BackgroundWriter::new(cores > items.len()),
        reporter,
        progress,
        turn: 0,
        waiting: BTreeMap::new(),
        waiting_bytes: 0,
        stopped: None,
    };
    let queue = Queue { printer: Mutex::new(printer), turn_ended: Condvar::new() };
    let next = AtomicUsize::new(0);
    let worker = || {
        let sink = RefCell::new(Sink {
            queue: &queue,
            index: 0,
            output: Output::default(),
            check_at: CHUNK_BYTES,
        });
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(item) = items.get(index) else { break };
            sink.borrow_mut().index = index;
            let outcome = work(item, &sink);
            if sink.borrow_mut().finish(outcome).is_err() {
                break;
            }
        }
    };
    thread::scope(|scope| {
        for _ in 1..cores.min(items.len()) {
            // If the system has no thread to spare, the others do its share.
            _ = thread::Builder::new().spawn_scoped(scope, worker);
        }
        worker();
    });
    queue.lock().stopped.take().map_or(Ok(()), Err)
}

fn core_count(threads: Option<NonZeroUsize>) -> usize {
    let cores = thread::available_parallelism().map_or(1, NonZeroUsize::get);
    cores.min(threads.map_or(usize::MAX, NonZeroUsize::get))
}

/// Where a worker puts the output for its file.
pub(crate) struct Sink<'q, 'r> {
    queue: &'q Queue<'r>,
    index: usize,
    output: Output,
    /// The size of output at which to see whose turn it is.
    check_at: usize,
}

#[derive(Default)]
struct Output {
    text: Vec<u8>,
    diagnostics: Vec<Diagnostic>,
    /// The file, and how many of its errors are only counted.
    unshown: Option<(String, u64)>,
    failure: Option<Diagnostic>,
}

struct Queue<'r> {
    printer: Mutex<Printer<'r>>,
    turn_ended: Condvar,
}

struct Printer<'r> {
    stdout: BackgroundWriter,
    reporter: &'r mut Reporter,
    progress: &'r Progress,
    turn: usize,
    waiting: BTreeMap<usize, Output>,
    waiting_bytes: usize,
    /// Why nothing more can be printed.
    stopped: Option<Failure>,
}

impl Sink<'_, '_> {
    #[inline]
    pub(crate) fn write(&mut self, write: impl FnOnce(&mut Vec<u8>)) -> Result<(), Failure> {
        write(&mut self.output.text);
        if self.output.text.len() < self.check_at {
            return Ok(());
        }
        if self.is_full() || self.queue.lock().turn == self.index {
            return self.flush();
        }
        self.check_at += CHUNK_BYTES;
        Ok(())
    }

    pub(crate) fn report(&mut self, diagnostic: Diagnostic) {
        self.output.diagnostics.push(diagnostic);
    }

    /// Says why the work on this file stopped.
    pub(crate) fn refuse(&mut self, diagnostic: Diagnostic) {
        self.output.failure = Some(diagnostic);
    }

    pub(crate) fn count_errors(&mut self, file: &str, count: u64) {
        self.output.unshown = (count > 0).then(|| (file.to_owned(), count));
    }

    pub(crate) fn is_full(&self) -> bool {
        self.output.size() >= MAX_WAITING_BYTES
    }

    /// Waits for this file's turn, and prints what there is.
    pub(crate) fn flush(&mut self) -> Result<(), Failure> {
        self.check_at = CHUNK_BYTES;
        self.queue.wait(|printer| printer.turn == self.index)?.print(&mut self.output, true)
    }

    fn finish(&mut self, outcome: Result<(), Failure>) -> Result<(), Failure> {
        if let Err(Failure::Message(message)) = outcome {
            self.refuse(Diagnostic::error(message));
        }
        self.check_at = CHUNK_BYTES;
        let finished = self.print_or_queue();
        self.queue.turn_ended.notify_all();
        finished
    }

    /// Prints a finished file and those queued after it, or queues it if it is not its turn.
    fn print_or_queue(&mut self) -> Result<(), Failure> {
        let mut printer = self.queue.wait(|printer| {
            printer.turn == self.index || printer.waiting_bytes < MAX_WAITING_BYTES
        })?;
        if printer.turn != self.index {
            printer.waiting_bytes += self.output.size();
            printer.waiting.insert(self.index, std::mem::take(&mut self.output));
            return Ok(());
        }
        printer.print(&mut self.output, false)?;
        loop {
            printer.turn += 1;
            let turn = printer.turn;
            let Some(mut output) = printer.waiting.remove(&turn) else { return Ok(()) };
            printer.waiting_bytes -= output.size();
            printer.print(&mut output, false)?;
        }
    }
}

impl Output {
    fn size(&self) -> usize {
        self.text.len() + self.diagnostics.len() * DIAGNOSTIC_BYTES
    }
}

impl<'r> Queue<'r> {
    fn lock(&self) -> MutexGuard<'_, Printer<'r>> {
        self.printer.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn wait(
        &self,
        ready: impl Fn(&Printer<'_>) -> bool,
    ) -> Result<MutexGuard<'_, Printer<'r>>, Failure> {
        let printer = self
            .turn_ended
            .wait_while(self.lock(), |printer| printer.stopped.is_none() && !ready(printer));
        printer.ok().filter(|printer| printer.stopped.is_none()).ok_or(Failure::ClosedPipe)
    }
}

impl Printer<'_> {
    /// Prints and empties `output`. The true cause of a failure is kept for [`for_each`] to return.
    fn print(&mut self, output: &mut Output, more_follows: bool) -> Result<(), Failure> {
        // Diagnostics must appear after the tokens before them, so those are written at once.
        let text = &mut output.text;
        let in_background =
            more_follows && text.len() >= CHUNK_BYTES && output.diagnostics.is_empty();
        let written =
            if in_background { self.stdout.start_writing(text) } else { self.stdout.write(text) };
        // They are reported even if nobody reads the tokens any more.
        for diagnostic in output.diagnostics.drain(..) {
            self.progress.suspend(|| self.reporter.report(&diagnostic));
        }
        if let Some((file, count)) = output.unshown.take() {
            self.reporter.count_errors(&file, count);
        }
        if let Some(failure) = output.failure.take() {
            self.progress.suspend(|| self.reporter.failure(&failure));
        }
        written.map_err(|error| {
            self.stopped = Some(error.into());
            Failure::ClosedPipe
        })
    }
}
