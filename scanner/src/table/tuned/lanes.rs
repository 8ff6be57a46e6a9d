//! The first pass of the engine `table`, for `mod.rs`: runs the DFA ([folded](super::folded) so
//! that it never stops) over several slices of a text, or *lanes*, at once. All but the first start
//! from a guessed state. Each is then run again from its true state until the two runs meet.

#![allow(unsafe_code)]

use super::folded::Folded;
use crate::Window;
use crate::simd::{BLOCK, prefetch};

/// How many slices of the text are run side by side. Each step waits for a load, and that wait is
/// long enough to take a step in each of the others. Neither 5 nor 10 is faster.
const LANES: usize = 8;

/// The lengths of a lane. Longer ones have fewer seams to repair. None is a power of two, at which
/// the lanes would fight over cache lines.
const LONG: usize = 2024;
const MEDIUM: usize = 520;
const SHORT: usize = 136;

/// The most bytes in one run.
pub(super) const MAX_BYTES: usize = LANES * LONG;

/// What is kept from one run to the next.
pub(super) struct Lanes {
    /// The state in which to start a lane, by a hash of the two bytes before it.
    ///
    /// At first each guess is that a token starts there. When a wrong guess spoils a whole lane, the
    /// true states of that lane become the guesses. That matters where a wrong run never meets the
    /// true one, as between the quotes of JSON that is all on one line.
    guesses: Guesses,
    buffer: Vec<u16>,
}

type Guesses = [u16; 4096];

/// The state of a folded table after each byte of a text, padded to whole blocks.
///
/// **Invariant:** up to the last state that is a copy, all are states of `folded`.
#[derive(Clone, Copy)]
pub(super) struct Path<'a> {
    folded: &'a Folded,
    states: &'a [u16],
}

impl<'a> Path<'a> {
    pub(super) fn folded(self) -> &'a Folded {
        self.folded
    }

    pub(super) fn states(self) -> &'a [u16] {
        self.states
    }
}

impl Lanes {
    pub(super) fn new() -> Self {
        Self { guesses: [0; _], buffer: Vec::new() }
    }

    /// Runs the table over the first bytes of the window, at most `wanted`.
    pub(super) fn run<'a>(
        &'a mut self,
        folded: &'a Folded,
        window: Window<'_>,
        wanted: usize,
    ) -> Path<'a> {
        let Self { guesses, buffer } = self;
        let mut lengths = [LONG, MEDIUM, SHORT].into_iter().map(|lane| LANES * lane);
        let length = lengths.find(|&length| length <= wanted).unwrap_or(wanted);
        let padded = length.next_multiple_of(BLOCK);
        // SIMD reads it faster if it starts on a cache line.
        buffer.resize(buffer.len().max(padded + BLOCK), 0);
        let unaligned = buffer.as_ptr().align_offset(BLOCK).min(BLOCK);
        let path = &mut buffer[unaligned..][..padded];
        match length / LANES {
            LONG => side_by_side::<LONG>(folded, window, guesses, path),
            MEDIUM => side_by_side::<MEDIUM>(folded, window, guesses, path),
            SHORT => side_by_side::<SHORT>(folded, window, guesses, path),
            _ => {
                let mut state = u16::from(window.at_line_start);
                for (&byte, cell) in window.text[..length].iter().zip(&mut *path) {
                    state = folded.step(state, byte);
                    *cell = state;
                }
            }
        }
        path[length..].fill(folded.copies);
        Path { folded, states: path }
    }
}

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

/// Writes the state after each of the first `LANES * LENGTH` bytes.
#[inline(always)]
fn side_by_side<const LENGTH: usize>(
    folded: &Folded,
    Window { text, at_line_start, .. }: Window<'_>,
    guesses: &mut Guesses,
    path: &mut [u16],
) {
    const { assert!(LENGTH.is_multiple_of(4)) };
    let (text, path) = (&text[..LANES * LENGTH], &mut path[..LANES * LENGTH]);
    let states: [usize; LANES] = std::array::from_fn(|lane| match lane {
        0 => usize::from(at_line_start),
        _ => usize::from(*guess_after(guesses, &text[..lane * LENGTH])),
    });
    assert!(states.iter().all(|&state| state < folded.accepts.len()));
    // SAFETY: the states were just checked, and a table's pairs are made from that table.
    unsafe {
        match (LENGTH == LONG).then(|| folded.pairs()).flatten() {
            Some(pairs) => by_pairs::<LENGTH>(pairs, states, text, path),
            None => by_bytes::<LENGTH>(folded, states, text, path),
        }
    }
    repair_seams(folded, LENGTH, guesses, text, path);
}

/// # Safety
///
/// The states must be the table's.
#[inline(never)]
unsafe fn by_bytes<const LENGTH: usize>(
    folded: &Folded,
    mut states: [usize; LANES],
    text: &[u8],
    path: &mut [u16],
) {
    let (text, path) = (&text[..LANES * LENGTH], &mut path[..LANES * LENGTH]);
    let columns = folded.columns.map(|column| folded.next.as_ptr().wrapping_add(column as usize));
    // The loop is bound by its loads and stores, so four bytes of text come in one load.
    for step in (0..LENGTH / 4).map(|step| 4 * step) {
        prefetch(&text[step * LANES], LANES * LENGTH);
        for (lane, state) in states.iter_mut().enumerate() {
            let at = lane * LENGTH + step;
            let bytes = u32::from_le_bytes(text[at..at + 4].try_into().expect("four bytes"));
            for (n, cell) in path[at..at + 4].iter_mut().enumerate() {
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
    path: &mut [u16],
) {
    let (text, path) = (&text[..LANES * LENGTH], &mut path[..LANES * LENGTH]);
    let (columns, next) = (&**columns, &**next);
    for step in (0..LENGTH / 4).map(|step| 4 * step) {
        prefetch(&text[step * LANES], LANES * LENGTH);
        for (lane, state) in states.iter_mut().enumerate() {
            for at in [0, 2].map(|pair| lane * LENGTH + step + pair) {
                let bytes = u16::from_le_bytes(text[at..at + 2].try_into().expect("two bytes"));
                let column = columns[usize::from(bytes)];
                // SAFETY: as in `by_bytes`.
                let both = unsafe { *next.get_unchecked(usize::from(column) + *state) };
                path[at..at + 2].copy_from_slice(&[both as u16, (both >> 16) as u16]);
                *state = both as usize >> 16;
            }
        }
    }
}

/// Runs on from the true end of each lane into the next, until that meets the guessed run.
#[inline(never)]
fn repair_seams(
    folded: &Folded,
    length: usize,
    guesses: &mut Guesses,
    text: &[u8],
    path: &mut [u16],
) {
    for seam in (1..LANES).map(|lane| lane * length) {
        let mut state = path[seam - 1];
        let lane = text[seam..seam + length].iter().zip(&mut path[seam..]);
        let met = lane.into_iter().any(|(&byte, guess)| {
            state = folded.step(state, byte);
            std::mem::replace(guess, state) == state
        });
        if !met {
            // A lane that lies within one token, such as a comment, says little about other places.
            let has_tokens = path[seam..seam + length].iter().any(|&state| state < folded.copies);
            for at in seam..seam + if has_tokens { length } else { 1 } {
                *guess_after(guesses, &text[..at]) = path[at - 1];
            }
        }
    }
}

/// The guess for the state after `text`.
fn guess_after<'g>(guesses: &'g mut Guesses, text: &[u8]) -> &'g mut u16 {
    let pair = text.last_chunk().map_or(0, |&pair| u16::from_le_bytes(pair));
    &mut guesses[usize::from(pair.wrapping_mul(0x9E37) >> 4)]
}
