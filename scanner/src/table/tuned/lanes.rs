//! Running the [folded table](super::folded) over several slices of a text at once.
//!
//! Each lane but the first starts from a guess. Then the true run goes on over each seam until it
//! meets the guessed one, which is usually at the next token.

#![allow(unsafe_code)]

use super::folded::Folded;
use crate::simd::prefetch;

/// How many slices of the text are run side by side. Each step waits for a load, and that wait is
/// long enough to take a step in each of the others.
pub(super) const LANES: usize = 8;

/// The moves of a small folded table on two bytes at once, which halves the loads and stores.
///
/// **Invariant:** as for [`Folded`], with the low and the high half of each cell as its states.
#[derive(Debug)]
pub(super) struct Pairs {
    /// By the two bytes as a little-endian number.
    columns: Box<[u16; 1 << 16]>,
    /// The state after the first byte, and in the high half that after the second.
    next: Box<[u32]>,
}

impl Pairs {
    /// `None` if there would be more cells than 16 bits can count, and than the cache can hold.
    pub(super) fn new(folded: &Folded) -> Option<Self> {
        let singles = folded.next.chunks(folded.accepts.len());
        let width = singles.len();
        u16::try_from(width * folded.next.len()).ok()?;
        let mut next = Vec::with_capacity(width * folded.next.len());
        for second in singles {
            let both =
                |&middle: &u16| u32::from(middle) | u32::from(second[usize::from(middle)]) << 16;
            next.extend(folded.next.iter().map(both));
        }
        let mut columns = Vec::with_capacity(1 << 16);
        for second in folded.columns {
            columns.extend(folded.columns.map(|first| (second * width as u32 + first) as u16));
        }
        Some(Self { columns: columns.try_into().ok()?, next: next.into() })
    }
}

/// Writes the state after each of the first `LANES * LENGTH` bytes. `LENGTH` is a multiple of 4.
#[inline(always)]
pub(super) fn run<const LENGTH: usize>(
    folded: &Folded,
    pairs: Option<&Pairs>,
    at_line_start: bool,
    guesses: &mut Guesses,
    text: &[u8],
    trace: &mut [u16],
) {
    let (text, trace) = (&text[..LANES * LENGTH], &mut trace[..LANES * LENGTH]);
    let states: [usize; LANES] = std::array::from_fn(|lane| match lane {
        0 => usize::from(at_line_start),
        _ => usize::from(*guesses.after(&text[..lane * LENGTH])),
    });
    assert!(states.iter().all(|&state| state < folded.accepts.len()));
    // SAFETY: the states were just checked, and the pairs were made from the same table.
    unsafe {
        match pairs {
            Some(pairs) => by_pairs::<LENGTH>(pairs, states, text, trace),
            None => by_bytes::<LENGTH>(folded, states, text, trace),
        }
    }
    mend_seams(folded, LENGTH, guesses, text, trace);
}

/// # Safety
///
/// The states must be the table's.
#[inline(never)]
unsafe fn by_bytes<const LENGTH: usize>(
    folded: &Folded,
    mut states: [usize; LANES],
    text: &[u8],
    trace: &mut [u16],
) {
    let (text, trace) = (&text[..LANES * LENGTH], &mut trace[..LANES * LENGTH]);
    let columns = folded.columns.map(|column| folded.next.as_ptr().wrapping_add(column as usize));
    // The loop is bound by its loads and stores, so four bytes of text come in one load.
    for step in (0..LENGTH / 4).map(|step| 4 * step) {
        prefetch(&text[step * LANES], LANES * LENGTH);
        for (lane, state) in states.iter_mut().enumerate() {
            let at = lane * LENGTH + step;
            let bytes = u32::from_le_bytes(text[at..at + 4].try_into().expect("four bytes"));
            for (n, cell) in trace[at..at + 4].iter_mut().enumerate() {
                let column = columns[usize::from((bytes >> (8 * n)) as u8)];
                // SAFETY: the state is the caller's or came from the table, so by the invariant
                // each column has a cell for it.
                *cell = unsafe { *column.add(*state) };
                *state = usize::from(*cell);
            }
        }
    }
}

/// # Safety
///
/// The states must be the table's.
#[inline(never)]
unsafe fn by_pairs<const LENGTH: usize>(
    Pairs { columns, next }: &Pairs,
    mut states: [usize; LANES],
    text: &[u8],
    trace: &mut [u16],
) {
    let (text, trace) = (&text[..LANES * LENGTH], &mut trace[..LANES * LENGTH]);
    let (columns, next) = (&**columns, &**next);
    for step in (0..LENGTH / 4).map(|step| 4 * step) {
        prefetch(&text[step * LANES], LANES * LENGTH);
        for (lane, state) in states.iter_mut().enumerate() {
            for at in [0, 2].map(|pair| lane * LENGTH + step + pair) {
                let bytes = u16::from_le_bytes(text[at..at + 2].try_into().expect("two bytes"));
                let column = columns[usize::from(bytes)];
                // SAFETY: as in `by_bytes`.
                let both = unsafe { *next.get_unchecked(usize::from(column) + *state) };
                trace[at..at + 2].copy_from_slice(&[both as u16, (both >> 16) as u16]);
                *state = both as usize >> 16;
            }
        }
    }
}

#[inline(never)]
fn mend_seams(
    folded: &Folded,
    length: usize,
    guesses: &mut Guesses,
    text: &[u8],
    trace: &mut [u16],
) {
    for seam in (1..LANES).map(|lane| lane * length) {
        let mut state = trace[seam - 1];
        let lane = text[seam..seam + length].iter().zip(&mut trace[seam..]);
        let met = lane.into_iter().any(|(&byte, guess)| {
            state = folded.step(state, byte);
            std::mem::replace(guess, state) == state
        });
        if !met {
            // A lane that lies within one token, such as a comment, says little about other places.
            let has_tokens = trace[seam..seam + length].iter().any(|&state| state < folded.copies);
            for at in seam..seam + if has_tokens { length } else { 1 } {
                *guesses.after(&text[..at]) = trace[at - 1];
            }
        }
    }
}

/// The state in which to start a lane, by a hash of the two bytes before it.
///
/// At first each guess is that a token starts there. When one spoils a whole lane, the truth about that
/// lane is learnt. That matters where a wrong guess never mends itself, as between the quotes of JSON that is
/// all on one line.
pub(super) struct Guesses([u16; 4096]);

impl Guesses {
    pub(super) fn new() -> Self {
        Self([0; _])
    }

    fn after(&mut self, text: &[u8]) -> &mut u16 {
        let pair = text.last_chunk().map_or(0, |&pair| u16::from_le_bytes(pair));
        &mut self.0[usize::from(pair.wrapping_mul(0x9E37) >> 4)]
    }
}
