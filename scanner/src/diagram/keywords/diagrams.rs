//! A transition diagram for each reserved word, as the textbook first has it. With
//! [`Keywords::Diagrams`](crate::Keywords), the engines try these before the mode's own diagrams.

use super::ReservedWords;
use crate::diagram::run::FirstDiagram;
use crate::diagram::{Diagram, Diagrams, Step};
use crate::{KindId, Matcher};

/// The diagrams of a mode's reserved words.
pub(crate) struct KeywordDiagrams {
    pub(crate) list: Vec<KeywordDiagram>,
    pub(crate) first: FirstDiagram,
}

/// The diagram for one reserved word. Its state counts the letters matched.
pub(crate) struct KeywordDiagram {
    pub(crate) word: &'static str,
    kind: KindId,
    caseless: bool,
    /// The bytes that make the word the start of something longer.
    continues: [bool; 256],
}

impl KeywordDiagrams {
    /// Each diagram fails where the engine `others` would read a longer token than its word.
    pub(crate) fn new(words: &ReservedWords, others: &mut dyn Matcher) -> Self {
        let diagram = |(word, kind): (&'static str, KindId)| {
            let mut text = [word.as_bytes(), b" "].concat();
            let continues = std::array::from_fn(|byte| {
                text[word.len()] = byte as u8;
                others.longest_in(&text, 0).is_some_and(|(_, end)| end > word.len())
            });
            KeywordDiagram { word, kind, caseless: words.caseless, continues }
        };
        let list: Vec<_> = words.words().into_iter().map(diagram).collect();
        Self { first: FirstDiagram::new(&list.each()), list }
    }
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
