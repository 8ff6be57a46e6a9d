//! Failure functions: finding keywords in a text without ever moving back in it. `retract explain`
//! and `draw` show them, and proofs use the trie.
//!
//! When the next byte does not go on with what has matched so far, the failure function names the
//! longest proper suffix of that match which is still the start of a keyword.
//!
//! ```
//! use retract_scanner::failure::{KnuthMorrisPratt, Trie};
//!
//! assert_eq!(KnuthMorrisPratt::new("ababaa").failure(), [0, 0, 1, 2, 3, 1]);
//!
//! let trie = Trie::new(["he", "she", "his", "hers"]);
//! let found: Vec<_> = trie.search(b"ushers").map(|found| (found.keyword, found.span)).collect();
//! assert_eq!(found, [(1, 1..4), (0, 2..4), (3, 2..6)]);
//! ```

mod knuth_morris_pratt;
mod trie;

use std::ops::Range;

pub use knuth_morris_pratt::KnuthMorrisPratt;
pub use trie::Trie;

/// A place where a keyword stands in a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Occurrence {
    /// The keyword's place in the list, from 0.
    pub keyword: usize,
    /// Its bytes in the text.
    pub span: Range<usize>,
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn the_trie_of_the_textbook() {
        let trie = Trie::new(["he", "she", "his", "hers"]);
        let failure: Vec<_> = (1..trie.state_count()).map(|state| trie.failure(state)).collect();
        assert_eq!(failure, [0, 0, 0, 1, 2, 0, 3, 0, 3]);
        assert_eq!(trie.output(5).collect::<Vec<_>>(), [1, 0]);
    }

    #[test]
    fn an_empty_keyword_is_never_found() {
        assert_eq!(KnuthMorrisPratt::new("").search(b"ab").count(), 0);
        assert_eq!(Trie::new(["", "b"]).search(b"ab").count(), 1);
    }

    proptest! {
        #[test]
        fn the_trie_finds_what_trying_every_place_finds(
            words in prop::collection::btree_set("[ab]{1,4}", 1..6),
            text in "[abc]{0,30}",
        ) {
            let spans = (0..=text.len()).flat_map(|end| (0..end).map(move |start| start..end));
            let occurrence = |span: Range<usize>| {
                let keyword = words.iter().position(|word| *word == text[span.clone()])?;
                Some(Occurrence { keyword, span })
            };
            let found: Vec<_> = Trie::new(&words).search(text.as_bytes()).collect();
            prop_assert_eq!(found, spans.filter_map(occurrence).collect::<Vec<_>>());
        }

        #[test]
        fn one_keyword_is_a_trie_with_no_branch(word in "[ab]{1,8}", text in "[ab]{0,30}") {
            let (single, trie) = (KnuthMorrisPratt::new(&word), Trie::new([&word]));
            let failure: Vec<_> = (1..=word.len()).map(|state| trie.failure(state)).collect();
            prop_assert_eq!(single.failure(), failure);
            prop_assert!(single.search(text.as_bytes()).eq(trie.search(text.as_bytes())));
        }
    }
}
