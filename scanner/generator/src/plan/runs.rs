//! Turns the set of bytes on which a state loops into a few SIMD comparisons, for `Plan::new`.

use crate::regex::ByteSet;

/// With more comparisons than this, a byte at a time is as fast.
const MAX_TESTS: usize = 6;

/// The bit that tells small letters from capitals.
const CASE_BIT: u8 = 0x20;

/// The bytes that pass any of the tests; or if `negated`, none of them.
pub(crate) struct Run {
    pub(crate) negated: bool,
    pub(crate) tests: Vec<Test>,
    /// Whether the first byte is tested on its own. Most runs of blanks are empty, which a
    /// predicted branch finds sooner than SIMD does.
    pub(crate) tests_first_byte: bool,
}

/// Whether a byte lies in `first..=last`; if `folded`, after bit 5 is set in it.
pub(crate) struct Test {
    pub(crate) folded: bool,
    pub(crate) first: u8,
    pub(crate) last: u8,
}

impl Run {
    /// The cheaper way to test for `bytes`, unless a plain loop is better.
    pub(super) fn new(bytes: ByteSet) -> Option<Self> {
        // A loop on one byte, as on the `*` of a comment, seldom goes round at all.
        if bytes.len() == 1 && !bytes.contains(b' ') {
            return None;
        }
        let ways = [(false, bytes), (true, bytes.complement())];
        let ways = ways.into_iter().filter(|(_, set)| !set.is_empty());
        let tests_first_byte = bytes.contains(b' ') && bytes.iter().all(|byte| byte <= b' ');
        let runs = ways.map(|(negated, set)| Self { negated, tests: tests(set), tests_first_byte });
        let cost = |test: &Test| if test.first == test.last { 2 } else { 3 };
        let runs = runs.filter(|run| run.tests.len() <= MAX_TESTS);
        runs.min_by_key(|run| run.tests.iter().map(cost).sum::<usize>())
    }

    /// The bytes that it passes over.
    pub(crate) fn bytes(&self) -> ByteSet {
        let passes = |byte: u8, test: &Test| {
            (test.first..=test.last).contains(&if test.folded { byte | CASE_BIT } else { byte })
        };
        let is_member =
            |&byte: &u8| self.tests.iter().any(|test| passes(byte, test)) != self.negated;
        (0..=u8::MAX).filter(is_member).collect()
    }
}

/// A test for each range, but only one for two ranges that differ in the case bit alone.
fn tests(set: ByteSet) -> Vec<Test> {
    let ranges: Vec<(u8, u8)> = match set.len() {
        256 => vec![(0, 0x7F), (0x80, 0xFF)],
        _ => set.ranges().into_iter().map(|range| range.into_inner()).collect(),
    };
    let test = |&(first, last): &(u8, u8)| {
        let has_other_case =
            first ^ last < CASE_BIT && ranges.contains(&(first ^ CASE_BIT, last ^ CASE_BIT));
        (!has_other_case || first & CASE_BIT != 0).then_some(Test {
            folded: has_other_case,
            first,
            last,
        })
    };
    ranges.iter().filter_map(test).collect()
}
