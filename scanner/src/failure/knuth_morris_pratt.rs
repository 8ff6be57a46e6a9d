//! The Knuth-Morris-Pratt failure function of one keyword, and the search that uses it. No engine
//! needs it: `retract explain --keywords` shows it.

use super::Occurrence;

/// One keyword, ready to be searched for. State `s` means that its first `s` bytes have matched.
#[derive(Clone, Debug)]
pub struct KnuthMorrisPratt {
    keyword: Vec<u8>,
    failure: Vec<usize>,
}

impl KnuthMorrisPratt {
    /// Computes the failure function, by searching for the keyword in its own tail.
    pub fn new(keyword: impl AsRef<[u8]>) -> Self {
        let mut this = Self { keyword: keyword.as_ref().to_vec(), failure: Vec::new() };
        for &byte in keyword.as_ref() {
            let state = this.failure.last().map_or(0, |&state| this.next(state, byte));
            this.failure.push(state);
        }
        this
    }

    /// `f(1)`, `f(2)`, ... up to the keyword's length.
    pub fn failure(&self) -> &[usize] {
        &self.failure
    }

    /// Every occurrence, overlapping ones too. An empty keyword has none.
    pub fn search(&self, text: &[u8]) -> impl Iterator<Item = Occurrence> {
        let mut state = 0;
        (1..).zip(text).filter_map(move |(end, &byte)| {
            state = self.next(state, byte);
            let is_whole = state > 0 && state == self.keyword.len();
            is_whole.then(|| Occurrence { keyword: 0, span: end - state..end })
        })
    }

    fn next(&self, mut state: usize, byte: u8) -> usize {
        while state > 0 && self.keyword.get(state) != Some(&byte) {
            state = self.failure[state - 1];
        }
        state + usize::from(self.keyword.get(state) == Some(&byte))
    }
}
