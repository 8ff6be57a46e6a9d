//! A mode's reserved words: the `phf` table that a language declares, and the look-up by which the
//! hand-coded engines tell those words from identifiers.

mod diagrams;
pub(super) mod hash;

use std::ops::Range;
use std::sync::{Arc, OnceLock};

pub(super) use diagrams::KeywordDiagrams;

use crate::{Batch, Keywords, KindId, SymbolTable};
use hash::{WIDTH, WordHash};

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
    /// Made on first use: by a short search for a multiplier, and if need be by a long one.
    hashes: Arc<[OnceLock<Box<WordHash>>; 2]>,
}

impl ReservedWords {
    /// Looks up tokens of kind `identifier` in `table`, whose words have 1 to 32 bytes.
    pub fn new(table: &'static phf::Map<&'static str, Keyword>, identifier: KindId) -> Self {
        for word in table.keys() {
            assert!((1..=LONGEST).contains(&word.len()), "`{word}` cannot be a reserved word");
        }
        Self { table, identifier, set: u32::MAX, caseless: false, hashes: Arc::default() }
    }

    /// Matches in any letter case. The table must be in lower case, which a proof checks.
    #[must_use]
    pub fn caseless(self) -> Self {
        Self { caseless: true, hashes: Arc::default(), ..self }
    }

    /// Reserves only the words that belong to this set; see [`Keyword::only_in`].
    #[must_use]
    pub fn in_set(self, set: u32) -> Self {
        Self { set, hashes: Arc::default(), ..self }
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
        let mut words: Vec<_> = self.entries().collect();
        words.sort_unstable();
        words
    }

    /// The kind of a word: its own if it is reserved, else the identifier's.
    pub fn kind_of(&self, word: &[u8]) -> KindId {
        self.kind_at(word, 0..word.len())
    }

    /// The same for a word in a text. It is faster if [`WIDTH`] bytes can be read from its start.
    #[inline(always)]
    pub(super) fn kind_at(&self, text: &[u8], word: Range<usize>) -> KindId {
        let rest = &text[word.start..];
        let bytes: [u8; WIDTH] = rest.first_chunk().copied().unwrap_or_else(|| padded(rest));
        self.hash().try_kind_of(&bytes, word.len()).unwrap_or_else(|| self.look_up(&text[word]))
    }

    #[inline(always)]
    fn hash(&self) -> &WordHash {
        self.hashes[0].get_or_init(|| WordHash::new(self, 64))
    }

    /// A hash with no collisions, if one can be found, for engines that cannot stop to ask `phf`.
    /// One multiplier in eight suits 65 words, and one in 20,000 usually suits 130.
    pub(super) fn perfect_hash(&self) -> &WordHash {
        let search = || &**self.hashes[1].get_or_init(|| WordHash::new(self, 20_000));
        if self.hash().has_collisions { search() } else { self.hash() }
    }

    /// The words with their kinds, in no order.
    pub(super) fn entries(&self) -> impl Iterator<Item = (&'static str, KindId)> {
        let reserved = self.table.entries().filter(|(_, keyword)| keyword.sets & self.set != 0);
        reserved.map(|(&word, keyword)| (word, keyword.kind))
    }

    /// Whether a batch keeps every word, so that words can be told apart after they are in it.
    pub(crate) fn are_kept(&self, batch: &Batch) -> bool {
        let mut kinds = self.table.values().map(|keyword| keyword.kind).chain([self.identifier]);
        !kinds.any(|kind| batch.skips(kind))
    }

    /// Asks the `phf` table itself.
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
}

/// Fewer than [`WIDTH`] bytes with zeros after them, from two loads that may overlap.
#[inline(always)]
fn padded(bytes: &[u8]) -> [u8; WIDTH] {
    let both = |first: u64, last: u64, size: usize| {
        u128::from(first) | u128::from(last) << (8 * (bytes.len() - size))
    };
    let all = if let Some((&first, &last)) = bytes.first_chunk().zip(bytes.last_chunk()) {
        both(u64::from_le_bytes(first), u64::from_le_bytes(last), 8)
    } else if let Some((&first, &last)) = bytes.first_chunk().zip(bytes.last_chunk()) {
        both(u32::from_le_bytes(first).into(), u32::from_le_bytes(last).into(), 4)
    } else {
        bytes.iter().rfold(0, |all, &byte| all << 8 | u32::from(byte)).into()
    };
    all.to_le_bytes()
}

/// Looks identifiers up by [`Keywords::PerfectHash`] or [`Keywords::SymbolTable`].
pub(crate) struct Lookup {
    pub(crate) words: ReservedWords,
    /// A symbol table with the words as its first entries, if that is where they are looked up.
    pub(crate) symbols: Option<SymbolTable>,
}

impl Lookup {
    /// `None` for [`Keywords::Diagrams`], which looks nothing up.
    pub(crate) fn new(words: &ReservedWords, keywords: Keywords) -> Option<Self> {
        let symbols = (keywords == Keywords::SymbolTable).then(|| {
            let mut table = SymbolTable::new(words.caseless);
            words
                .words()
                .into_iter()
                .for_each(|(word, kind)| _ = table.install_id(word.as_bytes(), kind));
            table
        });
        (keywords != Keywords::Diagrams).then(|| Self { words: words.clone(), symbols })
    }

    /// The kind of the identifier at this place in the text.
    #[inline(always)]
    pub(crate) fn kind_at(&mut self, text: &[u8], word: Range<usize>) -> KindId {
        let Some(table) = &mut self.symbols else { return self.words.kind_at(text, word) };
        let symbol = table.install_id(&text[word], self.words.identifier);
        table.get_token(symbol)
    }
}
