//! Seeded random specifications and inputs.

const CONDITIONS: [&str; 3] = ["INITIAL", "S", "X"];

/// SplitMix64, so that a seed means the same for ever.
pub(crate) struct Random(pub(crate) u64);

impl Random {
    /// A specification with start conditions, anchors and trailing context. Each action first calls
    /// `SEEN(rule)`.
    pub(crate) fn specification(&mut self) -> String {
        let mut text = format!("%s S\n%x X\nname {}\n", self.expression(1, false));
        text += self.pick(&["%%\n", "%%\n", "%%\n", "%option caseless\n%%\n"]);
        for rule in 1..=2 + self.below(6) {
            let conditions = self.pick(&["", "", "", "", "<S>", "<X>", "<INITIAL,X>", "<*>"]);
            let anchor = self.pick(&["", "", "", "", "^"]);
            let pattern = match self.below(8) {
                0 => format!("{}$", self.never_empty()),
                1 | 2 => format!("{}/({})", self.never_empty(), self.expression(2, true)),
                _ => self.expression(3, true),
            };
            let change = CONDITIONS.get(self.below(8)).map(|name| format!("BEGIN({name});"));
            let change = change.unwrap_or_default();
            text += &format!("{conditions}{anchor}{pattern} {{ SEEN({rule}); {change} }}\n");
        }
        text
    }

    /// Text in runs of at most `longest_run` equal bytes.
    pub(crate) fn input(&mut self, runs: usize, longest_run: usize) -> String {
        let mut run = |_| {
            let piece = self.pick(&["a", "a", "a", "b", "b", "c", "A", "\n"]);
            piece.repeat(1 + self.below(longest_run))
        };
        (0..runs).map(&mut run).collect()
    }

    /// With an empty head, flex would loop for ever.
    fn never_empty(&mut self) -> String {
        let first = self.pick(&["a", "b", "[ab]", "a+", "."]);
        if self.below(3) == 0 {
            first.to_owned()
        } else {
            format!("{first}({})", self.expression(2, true))
        }
    }

    fn expression(&mut self, depth: usize, names: bool) -> String {
        if depth == 0 {
            let atoms =
                ["{name}", "a", "a", "b", "c", ".", "\\n", "[ab]", "[^a]", "\"ab\"", "[a-c]{-}[b]"];
            return self.pick(&atoms[usize::from(!names)..]).to_owned();
        }
        let (r, s) = (self.expression(depth - 1, names), self.expression(depth - 1, names));
        match self.below(10) {
            0..=2 => format!("{r}{s}"),
            3 | 4 => format!("({r}|{s})"),
            5 | 6 => format!("({r}){}", self.pick(&["*", "+", "?"])),
            7 => format!("({r}){}", self.pick(&["{2}", "{1,3}", "{2,}", "{0,2}"])),
            8 => format!("(?{}:{r})", self.pick(&["i", "s", "-i"])),
            _ => r,
        }
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.below(choices.len())]
    }

    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }
}
