//! Reserved words: one perfect-hash table, and what is derived from it.

use super::run::{self, Slice};
use super::{Diagram, Diagrams, Step};
use crate::{KindId, SymbolTable};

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
    lengths: Box<[[u32; 32]; 32]>,
}

impl ReservedWords {
    /// Looks up tokens of kind `identifier` in `table`, whose words have 1 to 32 bytes.
    pub fn new(table: &'static phf::Map<&'static str, Keyword>, identifier: KindId) -> Self {
        let mut lengths = Box::new([[0; 32]; 32]);
        for word in table.keys() {
            assert!((1..=LONGEST).contains(&word.len()), "`{word}` cannot be a reserved word");
            let (first, last, bit) = outline(word.as_bytes());
            lengths[first][last] |= bit;
        }
        Self { table, identifier, set: u32::MAX, caseless: false, lengths }
    }

    /// Matches in any letter case. The table is in lower case.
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
        if !(1..=LONGEST).contains(&word.len()) {
            return self.identifier;
        }
        let (first, last, bit) = outline(word);
        if self.lengths[first][last] & bit == 0 {
            return self.identifier;
        }
        self.look_up(word).unwrap_or(self.identifier)
    }

    fn look_up(&self, word: &[u8]) -> Option<KindId> {
        let folded = &mut [0; LONGEST][..word.len()];
        folded.copy_from_slice(word);
        if self.caseless {
            folded.make_ascii_lowercase();
        }
        let keyword = self.table.get(str::from_utf8(folded).ok()?)?;
        (keyword.sets & self.set != 0).then_some(keyword.kind)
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
