//! Room for the checker and for lowering, which recurse as deep as a program nests. A method call
//! takes several frames for each level, and in a debug build that is more than a thread's default.

const STACK_BYTES: usize = 32 << 20;

/// Does the work on a thread with a large stack, or where there can be none, on this one.
pub(crate) fn with_room<T: Send>(work: impl Fn() -> T + Sync) -> T {
    std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => work(),
        }
    })
}
