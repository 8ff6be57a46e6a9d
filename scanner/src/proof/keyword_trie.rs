//! The look-up of reserved words as an automaton, for the hand-written side of a proof. A trie
//! follows the input up to the marked byte.

use crate::diagram::{Lookup, ReservedWords};
use crate::failure::Trie;
use crate::regex::ByteSet;
use crate::{Keywords, KindId};

/// The reserved words of one mode.
pub(super) struct KeywordTrie {
    trie: Trie,
    /// The bytes on the trie's edges.
    letters: ByteSet,
    caseless: bool,
    identifier: KindId,
    /// For each word, the kinds that the real perfect-hash table and symbol table give it.
    kinds: Vec<[KindId; 2]>,
}

/// What the input spells, up to the mark.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Spelling {
    /// The mark is still to come, and the input leads to this state of the trie.
    Prefix(usize),
    /// The word with this index.
    Word(usize),
    Other,
}

impl Spelling {
    pub(super) const START: Self = Self::Prefix(0);
}

impl KeywordTrie {
    pub(super) fn new(reserved: &ReservedWords) -> Self {
        let (caseless, identifier) = (reserved.is_caseless(), reserved.identifier());
        let folded = |word: &str| word.bytes().map(|byte| fold(byte, caseless)).collect();
        let words: Vec<Vec<u8>> = reserved.words().iter().map(|(word, _)| folded(word)).collect();
        let mut lookups = [Keywords::PerfectHash, Keywords::SymbolTable]
            .map(|way| Lookup::new(reserved, way).expect("both look words up"));
        let look_up = |word: &Vec<u8>| lookups.each_mut().map(|it| it.kind_at(word, 0..word.len()));
        Self {
            trie: Trie::new(&words),
            letters: words.iter().flatten().copied().collect(),
            caseless,
            identifier,
            kinds: words.iter().map(look_up).collect(),
        }
    }

    pub(super) fn read(&self, spelling: Spelling, byte: u8, marked: bool) -> Spelling {
        let Spelling::Prefix(state) = spelling else { return spelling };
        match self.trie.goto(state, fold(byte, self.caseless)) {
            Some(next) if marked => self.trie.keyword(next).map_or(Spelling::Other, Spelling::Word),
            Some(next) => Spelling::Prefix(next),
            None => Spelling::Other,
        }
    }

    /// The kind of a token that a diagram accepted as `kind`, once its lexeme has been looked up.
    pub(super) fn refine(&self, kind: KindId, spelling: Spelling, keywords: Keywords) -> KindId {
        match (spelling, keywords) {
            _ if kind != self.identifier => kind,
            (Spelling::Word(word), Keywords::PerfectHash) => self.kinds[word][0],
            (Spelling::Word(word), Keywords::SymbolTable) => self.kinds[word][1],
            _ => kind,
        }
    }

    pub(super) fn alike(&self, a: u8, b: u8) -> bool {
        let [a, b] = [a, b].map(|byte| fold(byte, self.caseless));
        a == b || !self.letters.contains(a) && !self.letters.contains(b)
    }
}

fn fold(byte: u8, caseless: bool) -> u8 {
    if caseless { byte.to_ascii_lowercase() } else { byte }
}
