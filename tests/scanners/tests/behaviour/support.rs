//! Readers that behave as pipes and terminals do.

use std::io::{self, Read};

/// Gives at most so many bytes a read, and is interrupted before each.
pub struct Pieces<'a> {
    text: &'a [u8],
    size: usize,
    is_interrupted: bool,
}

pub fn pieces(text: &(impl AsRef<[u8]> + ?Sized), size: usize) -> Pieces<'_> {
    Pieces { text: text.as_ref(), size, is_interrupted: false }
}

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.is_interrupted = !self.is_interrupted;
        if self.is_interrupted {
            return Err(io::ErrorKind::Interrupted.into());
        }
        let size = self.size.min(buffer.len());
        self.text.read(&mut buffer[..size])
    }
}

/// Fails on every read.
pub struct Broken;

impl Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other("broken"))
    }
}

/// Gives so many bytes a read, and has nothing yet before each and before its end.
pub struct Hesitant<'a>(Pieces<'a>);

pub fn hesitant(text: &(impl AsRef<[u8]> + ?Sized), size: usize) -> Hesitant<'_> {
    Hesitant(pieces(text, size))
}

impl Read for Hesitant<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let kinds = [io::ErrorKind::WouldBlock, io::ErrorKind::TimedOut];
        self.0.read(buffer).map_err(|_| io::Error::new(kinds[self.0.text.len() % 2], "not yet"))
    }
}
