//! The tokens that `vector` finds with masks alone, and the sets of bytes that it needs for them.
//!
//! They are: a word; a run of digits; a run of blanks; a token of one byte; and one of two bytes
//! that ends in the commonest second byte, which is `=` in most languages. Which bytes make them is
//! read off the diagrams, so there is no second description of a language to fall out of date.

use super::slow_path::{Move, SlowPath};
use crate::KindId;
use crate::simd::{AsciiSets, Portable};

// The sets of bytes.
/// Starts a fast-path token, and does not turn a word into something else.
const FAST: usize = 0;
/// Does not end a word.
const WORD: usize = 1;
/// In a word, a digit. Otherwise it may continue a number, as a point does.
const NUMERIC: usize = 2;
const BLANK: usize = 3;
/// A byte of the first set and one of the second make a fast-path token of two bytes.
const PAIR: [usize; 2] = [4, 5];
/// A byte of the first set and one of the second may start a slow-path token, as `(*` does.
const SLOW_PAIR: [usize; 2] = [6, 7];

/// What is needed to find the fast-path tokens of a mode.
pub(super) struct FastPath {
    pub(super) sets: AsciiSets,
    /// By first byte, the kind of a token; then that of one whose second byte is `second`.
    pub(super) kinds: [[u8; 128]; 2],
    pub(super) second: u8,
    pub(super) word: KindId,
    pub(super) blank: KindId,
}

/// A token that goes on for as long as its bytes come from one set.
struct Run {
    kind: KindId,
    state: u16,
}

/// What a block holds if all of its tokens take the fast path.
pub(super) struct BlockMasks {
    /// The first byte of each token.
    pub(super) token_starts: u64,
    pub(super) blanks: u64,
    pub(super) after_blanks: u64,
    /// A byte of each token that may need the slow path.
    pub(super) slow_path_mask: u64,
}

impl FastPath {
    /// `None` unless the mode has words and blanks, and its fast-path kinds fit in a byte.
    pub(super) fn new(diagrams: &SlowPath) -> Option<Self> {
        let (word, blank) = (Run::new(diagrams, b'a')?, Run::new(diagrams, b' ')?);
        let number = Run::new(diagrams, b'0').filter(|number| number.state != word.state);
        let is_blank = |byte| !blank.ends_at(diagrams, byte);
        let in_word = |byte| !word.ends_at(diagrams, byte);
        if word.kind.0 > 255 || (0..128).any(|byte| is_blank(byte) && in_word(byte)) {
            return None;
        }
        let is_operator = |&byte: &u8| byte.is_ascii() && !is_blank(byte) && !in_word(byte);
        let operators: Vec<Option<Operator>> = (0..128)
            .map(|byte| Operator::new(diagrams, Some(byte).filter(is_operator)?, is_operator))
            .collect();
        let second = commonest_second(&operators);

        let (mut sets, mut kinds) = (AsciiSets::EMPTY, [[0; 128]; 2]);
        sets.insert(PAIR[1], second);
        for byte in 0..128 {
            let number = number.as_ref().filter(|number| !number.ends_at(diagrams, byte));
            let digit = number.filter(|number| number.is_made_of(diagrams, byte));
            let fast_kinds = if is_blank(byte) {
                blank.is_made_of(diagrams, byte).then_some([blank.kind; 2])
            } else if let Some(number) = digit.filter(|_| in_word(byte)) {
                word.loops_on(diagrams, byte).then_some([number.kind; 2])
            } else if in_word(byte) {
                word.is_made_of(diagrams, byte).then_some([word.kind; 2])
            } else {
                let operator = operators[usize::from(byte)].as_ref();
                operator.map(|operator| operator.add_to(&mut sets, byte, second))
            };
            let is_numeric = if in_word(byte) { digit.is_some() } else { number.is_some() };
            let flags = [fast_kinds.is_some(), in_word(byte), is_numeric, is_blank(byte)];
            for (set, _) in [FAST, WORD, NUMERIC, BLANK].into_iter().zip(flags).filter(|it| it.1) {
                sets.insert(set, byte);
            }
            for (table, kind) in kinds.iter_mut().zip(fast_kinds.unwrap_or_default()) {
                table[usize::from(byte)] = kind.0.try_into().ok()?;
            }
        }
        Some(Self { sets, kinds, second, word: word.kind, blank: blank.kind })
    }

    /// The kinds of the fast-path tokens that are not blanks.
    pub(super) fn other_kinds(&self) -> impl Iterator<Item = KindId> {
        let starts_other =
            |&byte: &u8| self.sets.holds(FAST, byte) && !self.sets.holds(BLANK, byte);
        (0..128).filter(starts_other).flat_map(|byte| {
            self.kinds.iter().map(move |table| KindId(table[usize::from(byte)].into()))
        })
    }

    /// Whether a byte may be part of a fast-path word.
    pub(super) fn is_in_words(&self, byte: u8) -> bool {
        self.sets.holds(FAST, byte) && self.sets.holds(WORD, byte)
    }
}

impl BlockMasks {
    /// From the masks of each set for three blocks in a row, of which this is the middle one.
    #[inline(always)]
    pub(super) fn new(mask: impl Fn(usize, usize) -> u64) -> Self {
        let here: [u64; 8] = std::array::from_fn(|set| mask(set, 1));
        let follows = |set: usize| here[set] << 1 | mask(set, 0) >> 63;
        let precedes = |set: usize| here[set] >> 1 | mask(set, 2) << 63;
        let (words, blanks) = (here[WORD], here[BLANK]);
        let seconds = follows(PAIR[0]) & here[PAIR[1]];
        let token_starts = !(words & follows(WORD) | blanks & follows(BLANK) | seconds);
        let slow_pairs = here[SLOW_PAIR[0]] & precedes(SLOW_PAIR[1]) | seconds & here[PAIR[0]];

        // Adding its first bit to a run of ones carries into the bit after the run.
        let digits = here[NUMERIC] & words;
        let sum = (token_starts & digits).wrapping_add(digits);
        let continued = sum & !digits & (words | here[NUMERIC]);
        // A number that reaches the end of the block may go on in any way.
        let numbers = continued >> 1 | digits & !sum & 1 << 63;

        Self {
            token_starts,
            blanks,
            after_blanks: follows(BLANK),
            slow_path_mask: !here[FAST] | slow_pairs | numbers,
        }
    }
}

impl Run {
    /// The run that starts with `example`, if that starts one that ends at any byte beyond ASCII.
    fn new(diagrams: &SlowPath, example: u8) -> Option<Self> {
        let Move::Go(state) = diagrams.first_move(example) else { return None };
        let Move::Accept(1, kind) = diagrams.next_move(state, u8::MAX) else { return None };
        let run = Self { kind, state };
        (128..=u8::MAX).all(|byte| run.ends_at(diagrams, byte)).then_some(run)
    }

    fn ends_at(&self, diagrams: &SlowPath, byte: u8) -> bool {
        diagrams.next_move(self.state, byte) == Move::Accept(1, self.kind)
    }

    fn loops_on(&self, diagrams: &SlowPath, byte: u8) -> bool {
        diagrams.next_move(self.state, byte) == Move::Go(self.state)
    }

    /// Whether a byte both starts and continues it.
    fn is_made_of(&self, diagrams: &SlowPath, byte: u8) -> bool {
        diagrams.first_move(byte) == Move::Go(self.state) && self.loops_on(diagrams, byte)
    }
}

/// A byte that is a token by itself unless another such byte follows. One that may go on with a
/// letter, as `$` in `$FF`, does not count: it would put every letter into the second set of [`SLOW_PAIR`].
struct Operator {
    alone: KindId,
    /// What comes of each ASCII byte after it.
    with: [Follow; 128],
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Follow {
    Ends,
    Pair(KindId),
    Other,
}

impl Follow {
    fn pair(self) -> Option<KindId> {
        if let Self::Pair(kind) = self { Some(kind) } else { None }
    }
}

impl Operator {
    /// Runs the diagrams on `first` and each byte after it.
    fn new(diagrams: &SlowPath, first: u8, is_operator: impl Fn(&u8) -> bool) -> Option<Self> {
        let token = |text: &[u8]| diagrams.token(Portable, text, 0);
        if let Some((alone, _)) = token(&[first]) {
            return Some(Self { alone, with: [Follow::Ends; 128] });
        }
        let (alone, _) = token(&[first, u8::MAX])?;
        let follow = |next: usize| match token(&[first, next as u8]) {
            Some((kind, 1)) if kind == alone => Follow::Ends,
            Some((kind, 2)) => Follow::Pair(kind),
            _ => Follow::Other,
        };
        let is_plain =
            (0..=u8::MAX).all(|next| is_operator(&next) || follow(next.into()) == Follow::Ends);
        is_plain.then(|| Self { alone, with: std::array::from_fn(follow) })
    }

    /// Adds its pairs to the sets. Gives its kind alone, and before the byte `second`.
    fn add_to(&self, sets: &mut AsciiSets, first: u8, second: u8) -> [KindId; 2] {
        for (next, follow) in (0..).zip(self.with) {
            if next == second && follow.pair().is_some() {
                sets.insert(PAIR[0], first);
            } else if follow != Follow::Ends {
                sets.insert(SLOW_PAIR[0], first);
                sets.insert(SLOW_PAIR[1], next);
            }
        }
        [self.alone, self.with[usize::from(second)].pair().unwrap_or(self.alone)]
    }
}

/// The byte that ends the most pairs.
fn commonest_second(operators: &[Option<Operator>]) -> u8 {
    let operators = || operators.iter().flatten();
    let pairs = |&second: &usize| operators().filter_map(|first| first.with[second].pair()).count();
    (0..128).max_by_key(pairs).unwrap_or_default() as u8
}
