//! How much memory a program may have under the system's own limits, such as `ulimit -v`. Past those
//! the process would abort, so the interpreter's limit must be met first.

/// The most bytes for a program's variables, if the system limits this process.
///
/// It is two fifths of what is left, since a buffer doubles as it grows and a string is copied.
#[cfg(unix)]
pub(super) fn for_variables() -> Option<u64> {
    use rustix::process::{Resource, getrlimit};

    /// What the process is taken to use where the system does not say.
    const USUAL: u64 = 64 << 20;
    const MEBIBYTE: u64 = 1 << 20;

    let pages = std::fs::read_to_string("/proc/self/statm").unwrap_or_default();
    let left = |(resource, field)| {
        let pages = pages.split(' ').nth(field).and_then(|pages| pages.parse::<u64>().ok());
        let used = pages.map_or(USUAL, |pages| pages * rustix::param::page_size() as u64);
        Some(getrlimit(resource).current?.saturating_sub(used))
    };
    let least = [(Resource::As, 0), (Resource::Data, 5)].into_iter().filter_map(left).min()?;
    Some((least / 5 * 2 / MEBIBYTE).max(1) * MEBIBYTE)
}

#[cfg(not(unix))]
pub(super) fn for_variables() -> Option<u64> {
    None
}
