//! [`Picture::trie`]: an Aho-Corasick trie with its failure function, as `retract draw --keywords`
//! shows it.

use super::labels::SetNames;
use super::{Node, NodeId, Picture};
use crate::failure::Trie;
use crate::regex::ByteSet;

impl Picture {
    /// The trie of some keywords. Its failure function stands below each state, and a state in
    /// which keywords are found has them beside it.
    pub fn trie(keywords: &[impl AsRef<str>]) -> Self {
        let trie = Trie::new(keywords.iter().map(AsRef::as_ref));
        let mut picture = Self::diagram("the trie of the keywords");
        picture.add(Node::circle("0").start("start"));
        for state in 1..trie.state_count() {
            let found = Vec::from_iter(trie.output(state).map(|word| keywords[word].as_ref()));
            let node = if found.is_empty() { Node::circle } else { Node::accepting };
            let failure = format!("f = {}", trie.failure(state));
            picture.add(node(state.to_string()).caption(&failure).note(&found.join(", ")));
        }
        let names = SetNames::common();
        for from in 0..trie.state_count() {
            for &(byte, to) in trie.edges(from) {
                picture.connect(NodeId(from), NodeId(to), &names.name(ByteSet::single(byte)));
            }
        }
        picture
    }
}
