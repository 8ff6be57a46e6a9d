//! Seeded random specifications with actions in Rust, and inputs for them.

use retract_scanner::automata::Dfa;

pub const CONDITIONS: [&str; 3] = ["INITIAL", "S", "X"];

/// SplitMix64, so that a seed means the same for ever.
pub struct Random(pub u64);

impl Random {
    /// The declarations and rules. An action that returns gives the number of its rule.
    pub fn specification(&mut self) -> String {
        let mut text = "%option token-type=u16\n%s S\n%x X\n".to_owned();
        text += self.pick(&["%%\n", "%%\n", "%option caseless\n%%\n"]);
        let mut patterns = Vec::new();
        if self.below(2) == 0 {
            // Keywords, the rule that they lie within, and signs.
            let most = self.pick(&[3, 3, 12, 12, 12, 150]);
            patterns.extend((0..=self.below(most)).map(|_| self.word()));
            patterns.push(
                self.pick(&["[a-z]+", "[a-cA-C_][a-zA-Z0-9_]*", "[^ \\n]+", "[ab][abc]*"]).into(),
            );
            patterns.extend(
                ["\\+", "\\-", "\\(", "[ \\n]+"][..self.below(5)].iter().map(|&sign| sign.into()),
            );
        }
        for _ in 0..2 + self.below(5) {
            let pattern = match self.below(9) {
                0 => format!("{}$", self.never_empty()),
                1 | 2 => format!("{}/({})", self.never_empty(), self.expression(2)),
                _ => self.expression(3),
            };
            let place = self.below(patterns.len() + 1);
            patterns.insert(place, format!("{}{pattern}", self.pick(&["", "", "", "", "^"])));
        }
        for (rule, pattern) in (1..).zip(patterns) {
            let conditions =
                self.pick(&["", "", "", "", "", "<S>", "<X>", "<INITIAL,X>", "<*>", "<*>"]);
            let begin = format!("BEGIN({});", self.pick(&CONDITIONS));
            let action = match self.below(10) {
                0 => ";".to_owned(),
                1 => begin,
                2 => format!("{{ {begin} return {rule}; }}"),
                3 => format!("{{ let token = {rule}; {begin} return token; }}"),
                4 => format!("return u16::max({rule}, u16::from(yy.bytes().is_empty()));"),
                _ => format!("return {rule};"),
            };
            text += &format!("{conditions}{pattern} {action}\n");
        }
        text
    }

    /// Text in runs, some longer than a block of 16 and than the limit on backing up.
    pub fn input(&mut self, beyond_ascii: bool) -> Vec<u8> {
        let pieces = ["é", "€", "a", "a", "a", "b", "b", "c", "A", "ab", "\n", " ", "+", "_", "\0"];
        let (count, longest) = self.pick(&[(40, 2), (8, 20), (6, 150)]);
        let run = |_| {
            self.pick(&pieces[if beyond_ascii { 0 } else { 2 }..]).repeat(1 + self.below(longest))
        };
        (0..count).map(run).collect::<String>().into_bytes()
    }

    fn word(&mut self) -> String {
        let longest = self.pick(&[3, 7, 9, 18]);
        (0..=self.below(longest)).map(|_| self.pick(&["a", "a", "b", "c"])).collect()
    }

    fn never_empty(&mut self) -> String {
        let first = self.pick(&["a", "b", "[ab]", "a+", "."]);
        if self.below(3) == 0 {
            first.to_owned()
        } else {
            format!("{first}({})", self.expression(2))
        }
    }

    fn expression(&mut self, depth: usize) -> String {
        if depth == 0 {
            return self
                .pick(&["a", "a", "b", "c", ".", "\\n", "[ab]", "[^a]", "\"ab\"", "[ -+_]"])
                .into();
        }
        let (r, s) = (self.expression(depth - 1), self.expression(depth - 1));
        match self.below(10) {
            0..=2 => format!("{r}{s}"),
            3 | 4 => format!("({r}|{s})"),
            5..=7 => format!("({r}){}", self.pick(&["*", "*", "+", "?"])),
            8 => format!("({r}){}", self.pick(&["{2}", "{1,3}", "{2,}"])),
            _ => r,
        }
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }
}

/// A text, and the start condition and offset from which to scan it.
pub struct Case {
    pub condition: usize,
    pub offset: usize,
    pub text: Vec<u8>,
}

/// Inputs that take every edge of a DFA, and every way out of each state, on the first and the last
/// byte of each range: once at the end of the text, and once before 16 more bytes.
pub fn every_edge(dfa: &Dfa) -> Vec<Case> {
    let ranges = (0..dfa.classes().count()).flat_map(|class| dfa.classes().bytes(class).ranges());
    let mut bytes: Vec<u8> = ranges.flat_map(|range| [*range.start(), *range.end()]).collect();
    bytes.dedup();
    let (mut cases, mut seen) = (Vec::new(), vec![false; dfa.state_count()]);
    for (condition, offset) in (0..CONDITIONS.len()).flat_map(|c| [(c, 0), (c, 1)]) {
        let mut pending =
            Vec::from_iter(dfa.start(condition, offset == 0).map(|s| (s, vec![b'a'; offset])));
        while let Some((state, path)) = pending.pop() {
            for &byte in &bytes {
                let text = [&path[..], &[byte]].concat();
                cases.push(Case { condition, offset, text: text.clone() });
                cases.push(Case {
                    condition,
                    offset,
                    text: [&text[..], b"\nab ba\nabc cba a"].concat(),
                });
                let next = dfa
                    .next(state, byte)
                    .filter(|to| !std::mem::replace(&mut seen[to.index()], true));
                pending.extend(next.map(|next| (next, text)));
            }
        }
    }
    cases
}
