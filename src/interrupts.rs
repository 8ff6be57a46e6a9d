//! Holds back the signals that end the process, so that `output` leaves no temporary file behind.

/// Does `work`, and only then lets through a signal that came meanwhile.
#[cfg(unix)]
pub(crate) fn held_back<T>(work: impl FnOnce() -> T) -> T {
    use nix::sys::signal::{SigSet, SigmaskHow, Signal};

    // This one stays blocked, so that a write past `ulimit -f` fails with a message like any other.
    _ = SigSet::from(Signal::SIGXFSZ).thread_block();
    let endings =
        SigSet::from_iter([Signal::SIGHUP, Signal::SIGINT, Signal::SIGQUIT, Signal::SIGTERM]);
    let before = endings.thread_swap_mask(SigmaskHow::SIG_BLOCK);
    let result = work();
    _ = before.and_then(|before| before.thread_set_mask());
    result
}

#[cfg(not(unix))]
pub(crate) fn held_back<T>(work: impl FnOnce() -> T) -> T {
    work()
}
