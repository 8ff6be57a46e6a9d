//! Reserved words: one perfect-hash table, and what is derived from it.

use std::ops::Range;
use std::sync::Arc;

use super::run::{self, Slice};
use super::{Diagram, Diagrams, Step};
use crate::{Batch, KindId, SymbolTable};

/// The most bytes in a reserved word.
const LONGEST: usize = 32;

/// An entry in a table of reserved words.
#[derive(Clone, Copy, Debug)]
pub struct Keyword {
    kind: KindId,
    sets: u32,
}

impl Keyword {
    /// A word that is reserved wherever its table is used.
    pub const fn new(kind: KindId) -> Self {
        Self { kind, sets: u32::MAX }
    }

    /// A word that is reserved only in some dialects, each of which is a bit of `sets`.
    pub const fn only_in(kind: KindId, sets: u32) -> Self {
        Self { kind, sets }
    }
}

/// The words that a mode tells apart from its identifiers.
#[derive(Clone, Debug)]
pub struct ReservedWords {
    table: &'static phf::Map<&'static str, Keyword>,
    identifier: KindId,
    set: u32,
    caseless: bool,
    /// For each first and last letter, a bit for each length that a word has. It spares most
    /// identifiers the hashing.
    lengths: Arc<[[u32; 32]; 32]>,
}

impl ReservedWords {
    /// Looks up tokens of kind `identifier` in `table`, whose words have 1 to 32 bytes.
    pub fn new(table: &'static phf::Map<&'static str, Keyword>, identifier: KindId) -> Self {
        let mut lengths = [[0; 32]; 32];
        for word in table.keys() {
            assert!((1..=LONGEST).contains(&word.len()), "`{word}` cannot be a reserved word");
            let (first, last, bit) = outline(word.as_bytes());
            lengths[first][last] |= bit;
        }
        Self { table, identifier, set: u32::MAX, caseless: false, lengths: Arc::new(lengths) }
    }

    /// Matches in any letter case. The table must be in lower case, which a proof checks.
    #[must_use]
    pub fn caseless(self) -> Self {
        Self { caseless: true, ..self }
    }

    /// Reserves only the words that belong to this set; see [`Keyword::only_in`].
    #[must_use]
    pub fn in_set(self, set: u32) -> Self {
        Self { set, ..self }
    }

    /// The kind whose tokens are looked up.
    #[inline(always)]
    pub fn identifier(&self) -> KindId {
        self.identifier
    }

    /// Whether letter case is ignored.
    pub fn is_caseless(&self) -> bool {
        self.caseless
    }

    /// The words with their kinds, in alphabetical order.
    pub fn words(&self) -> Vec<(&'static str, KindId)> {
        let reserved = self.table.entries().filter(|(_, keyword)| keyword.sets & self.set != 0);
        let mut words: Vec<_> = reserved.map(|(&word, keyword)| (word, keyword.kind)).collect();
        words.sort_unstable();
        words
    }

    /// The kind of a word: its own if it is reserved, else the identifier's.
    #[inline(always)]
    pub fn kind_of(&self, word: &[u8]) -> KindId {
        if !word.is_empty() && self.may_hold(word) { self.look_up(word) } else { self.identifier }
    }

    /// Whether a batch keeps every word, so that words can be told apart after they are in it.
    pub(crate) fn are_kept(&self, batch: &Batch) -> bool {
        let mut kinds = self.table.values().map(|keyword| keyword.kind).chain([self.identifier]);
        !kinds.any(|kind| batch.skips(kind))
    }

    /// Whether some reserved word has the outline of this one, which is not empty.
    #[inline(always)]
    fn may_hold(&self, word: &[u8]) -> bool {
        let (first, last, bit) = outline(word);
        self.lengths[first][last] & bit != 0
    }

    fn look_up(&self, word: &[u8]) -> KindId {
        let mut folded = [0; LONGEST];
        let Some(folded) = folded.get_mut(..word.len()) else { return self.identifier };
        folded.copy_from_slice(word);
        if self.caseless {
            folded.make_ascii_lowercase();
        }
        let keyword = str::from_utf8(folded).ok().and_then(|word| self.table.get(word));
        keyword.filter(|keyword| keyword.sets & self.set != 0).map_or(self.identifier, |k| k.kind)
    }

    /// A symbol table with the words as its first entries.
    pub(crate) fn symbol_table(&self) -> SymbolTable {
        let mut table = SymbolTable::new(self.caseless);
        for (word, kind) in self.words() {
            table.install_id(word.as_bytes(), kind);
        }
        table
    }

    /// A diagram for each word. It fails where `others` would read a longer token.
    pub(crate) fn diagrams(&self, others: &impl Diagrams) -> Vec<KeywordDiagram> {
        let diagram = |(word, kind): (&'static str, KindId)| {
            let mut text = [word.as_bytes(), b" "].concat();
            let continues = std::array::from_fn(|byte| {
                text[word.len()] = byte as u8;
                let mut cursor = Slice::new(&text, 0);
                run::sequential(others, 0, &mut cursor);
                cursor.forward > word.len()
            });
            KeywordDiagram { word, kind, caseless: self.caseless, continues }
        };
        self.words().into_iter().map(diagram).collect()
    }
}

/// Reserved words, with the table's latest answers: hashing a word for it takes as long as scanning
/// several.
pub(super) struct RememberedWords {
    pub(super) reserved: ReservedWords,
    /// Short words exactly as they were written, each with its length in the lowest byte.
    answers: [(u128, KindId); 256],
}

impl RememberedWords {
    pub(super) fn new(reserved: ReservedWords) -> Self {
        Self { reserved, answers: [(0, KindId::default()); _] }
    }

    /// The kind of the word at this place in the text.
    #[inline(always)]
    pub(super) fn kind_of(&mut self, text: &[u8], word: Range<usize>) -> KindId {
        let may_hold = self.reserved.may_hold(&text[word.clone()]);
        if may_hold { self.look_up(text, word) } else { self.reserved.identifier }
    }

    /// Gives the reserved words in the batch their kinds.
    pub(super) fn reserve(&mut self, text: &[u8], batch: &mut Batch) {
        for (kind, &[start, end]) in batch.kinds[..batch.len].iter_mut().zip(&batch.spans) {
            if *kind == self.reserved.identifier {
                *kind = self.kind_of(text, start as usize..end as usize);
            }
        }
    }

    #[inline(always)]
    fn look_up(&mut self, text: &[u8], word: Range<usize>) -> KindId {
        let length = word.len();
        let letters = match text[word.start..].first_chunk() {
            _ if length >= 16 => return self.reserved.look_up(&text[word]),
            Some(&bytes) => u128::from_le_bytes(bytes) << (128 - 8 * length),
            None => text[word.clone()].iter().fold(0, |all, &b| all >> 8 | u128::from(b) << 120),
        };
        let key = letters | length as u128;
        let hash = ((key >> 64) as u64).swap_bytes().wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let answer = &mut self.answers[(hash >> 56) as usize];
        if answer.0 != key {
            *answer = (key, self.reserved.look_up(&text[word]));
        }
        answer.1
    }
}

/// A word's first letter, last letter and length, the same in either letter case.
#[inline(always)]
fn outline(word: &[u8]) -> (usize, usize, u32) {
    (usize::from(word[0] % 32), usize::from(word[word.len() - 1] % 32), 1 << (word.len() % 32))
}

/// The diagram for one reserved word. Its state counts the letters matched.
pub(crate) struct KeywordDiagram {
    pub(crate) word: &'static str,
    kind: KindId,
    caseless: bool,
    /// The bytes that make the word the start of something longer.
    continues: [bool; 256],
}

impl Diagram for KeywordDiagram {
    type State = usize;
    type Kind = KindId;
    const NAME: &'static str = "keyword";
    const START: usize = 0;

    fn step(&self, matched: usize, c: Option<u8>) -> Step<usize, KindId> {
        match (self.word.as_bytes().get(matched), c) {
            (Some(&letter), Some(c)) if c == letter => Step::Go(matched + 1),
            (Some(&letter), Some(c)) if self.caseless && c.to_ascii_lowercase() == letter => {
                Step::Go(matched + 1)
            }
            (Some(_), _) => Step::Fail,
            (None, Some(c)) if self.continues[usize::from(c)] => Step::Fail,
            (None, _) => Step::Retract(1, self.kind),
        }
    }
}
