//! [`Dfa`], the trait through which `exact` reads a minimal DFA, and [`FourArrays`], the compressed
//! table that implements it in a directly coded scanner.

use retract_base::Trailing;

/// A minimal DFA with its rules. States count from 0, and the dead state is the last.
pub trait Dfa {
    /// Whether a rule may be [`Trailing::Variable`]. If none is, a program is spared the code for it.
    const HAS_VARIABLE: bool = true;

    /// The state at an entry: see [`entry`](retract_base::entry) and [`Trailing::Variable`].
    fn start(&self, entry: usize) -> usize;
    /// The move on a byte.
    fn step(&self, state: usize, byte: u8) -> usize;
    /// The dead state, whose number is also the count of the others.
    fn dead(&self) -> usize;
    /// The rule, counted from 0, that a state accepts.
    fn accepts(&self, state: usize) -> Option<usize>;
    /// The number of a rule's action; 0 if that is empty.
    fn kind(&self, rule: usize) -> u16;
    /// A rule's trailing context.
    fn trailing(&self, rule: usize) -> Trailing;
}

/// A DFA as default, base, next and check, with states of type `S` and bases of type `B`.
/// `docs/generated-scanners.md` describes each array.
#[allow(missing_docs)]
pub struct FourArrays<S: 'static, B: 'static, const HAS_VARIABLE: bool> {
    pub kinds: &'static [u16],
    pub trailing: &'static [(u32, Trailing)],
    pub classes: &'static [u8; 256],
    pub entries: &'static [S],
    pub accepts: &'static [u16],
    pub default: &'static [S],
    pub base: &'static [B],
    pub next: &'static [S],
    pub check: &'static [S],
}

impl<S: Copy + Into<u32>, B: Copy + Into<u32>, const V: bool> Dfa for &FourArrays<S, B, V> {
    const HAS_VARIABLE: bool = V;

    fn start(&self, entry: usize) -> usize {
        self.entries[entry].into() as usize
    }

    fn step(&self, mut state: usize, byte: u8) -> usize {
        let class = usize::from(self.classes[usize::from(byte)]);
        while let Some(&base) = self.base.get(state) {
            let cell = base.into() as usize + class;
            if self.check.get(cell).is_some_and(|&owner| owner.into() as usize == state) {
                return self.next[cell].into() as usize;
            }
            state = self.default[state].into() as usize;
        }
        state
    }

    fn dead(&self) -> usize {
        self.base.len()
    }

    fn accepts(&self, state: usize) -> Option<usize> {
        usize::from(self.accepts[state]).checked_sub(1)
    }

    fn kind(&self, rule: usize) -> u16 {
        self.kinds[rule]
    }

    fn trailing(&self, rule: usize) -> Trailing {
        let found = self.trailing.binary_search_by_key(&rule, |&(rule, _)| rule as usize);
        found.map_or(Trailing::None, |index| self.trailing[index].1)
    }
}
