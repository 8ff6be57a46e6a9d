//! Standard output with a second thread for long writes, used by `ordered_output`. Writing to a file
//! takes about a third as long as making `lex`'s JSON, and this lets the two overlap.

use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

/// Writes texts in the order given. The error of a background write is returned by the next call.
pub(crate) struct BackgroundWriter {
    may_spawn: bool,
    /// Buffers go to the thread full, and come back empty.
    thread: Option<(Sender<Vec<u8>>, Receiver<Emptied>)>,
    is_writing: bool,
    spare: Vec<u8>,
}

type Emptied = io::Result<Vec<u8>>;

impl BackgroundWriter {
    /// With no spare core it never starts the thread.
    pub(crate) fn new(has_spare_core: bool) -> Self {
        Self { may_spawn: has_spare_core, thread: None, is_writing: false, spare: Vec::new() }
    }

    /// Writes and empties `text`, after all that came before.
    pub(crate) fn write(&mut self, text: &mut Vec<u8>) -> io::Result<()> {
        self.wait()?;
        write(text)
    }

    /// The same, but it may return before the text is written.
    pub(crate) fn start_writing(&mut self, text: &mut Vec<u8>) -> io::Result<()> {
        self.wait()?;
        if std::mem::take(&mut self.may_spawn) {
            let ((full, to_write), (written, empty)) = (mpsc::channel(), mpsc::channel());
            let work = move || {
                to_write
                    .iter()
                    .try_for_each(|mut text| written.send(write(&mut text).map(|()| text)))
            };
            self.thread = thread::Builder::new().spawn(work).ok().map(|_| (full, empty));
        }
        let Some((full, _)) = &self.thread else { return write(text) };
        self.is_writing = true;
        full.send(std::mem::replace(text, std::mem::take(&mut self.spare)))
            .map_err(io::Error::other)
    }

    fn wait(&mut self) -> io::Result<()> {
        if let (true, Some((_, empty))) = (std::mem::take(&mut self.is_writing), &self.thread) {
            self.spare = empty.recv().map_err(io::Error::other)??;
        }
        Ok(())
    }
}

fn write(text: &mut Vec<u8>) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(text)?;
    text.clear();
    stdout.flush()
}
