//! All that passes between this module and the worker in `web/worker.ts`.

use std::cell::RefCell;
use std::io::{self, Write};
use std::time::Duration;

/// What a message to the worker is.
#[repr(u32)]
enum Channel {
    Answer,
    Refusal,
    Output,
    Panic,
}

#[expect(unsafe_code, reason = "these are the worker's functions")]
#[link(wasm_import_module = "page")]
// SAFETY: the worker gives both functions these types. `receive` only reads the module's memory, and
// JavaScript checks the bounds.
unsafe extern "C" {
    safe fn receive(channel: u32, bytes: *const u8, length: usize);
    safe fn milliseconds() -> f64;
}

thread_local! {
    static JOB: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

pub(crate) fn reserve(length: usize) -> *mut u8 {
    JOB.set(vec![0; length]);
    JOB.with_borrow_mut(Vec::as_mut_ptr)
}

pub(crate) fn serve(answer: impl FnOnce(&[u8]) -> Result<String, String>) {
    std::panic::set_hook(Box::new(|panic| send(Channel::Panic, panic.to_string().as_bytes())));
    match answer(&JOB.take()) {
        Ok(json) => send(Channel::Answer, json.as_bytes()),
        Err(reason) => send(Channel::Refusal, reason.as_bytes()),
    }
}

/// The time since 1970.
pub(crate) fn now() -> Duration {
    Duration::from_secs_f64(milliseconds() / 1000.0)
}

/// Shows a running program's output on the page.
pub(crate) struct Output;

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        send(Channel::Output, bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn send(channel: Channel, bytes: &[u8]) {
    receive(channel as u32, bytes.as_ptr(), bytes.len());
}
