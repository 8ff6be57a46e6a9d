//! An automaton for valid UTF-8, with which a product leaves out inputs that a `str` cannot hold.

/// How many bytes of a character are missing, and the range that the next must lie in.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Utf8 {
    missing: u8,
    next: (u8, u8),
}

impl Utf8 {
    pub(super) fn is_complete(self) -> bool {
        self.missing == 0
    }

    /// The state after a byte, unless that is invalid here.
    pub(super) fn read(self, byte: u8) -> Option<Self> {
        const ANY: (u8, u8) = (0x80, 0xBF);
        let (missing, next) = match (self.missing, byte) {
            (1.., _) if !(self.next.0..=self.next.1).contains(&byte) => return None,
            (0, ..=0x7F) | (1, _) => return Some(Self::default()),
            (2.., _) => (self.missing - 1, ANY),
            (0, 0xC2..=0xDF) => (1, ANY),
            (0, 0xE0) => (2, (0xA0, 0xBF)),
            (0, 0xED) => (2, (0x80, 0x9F)),
            (0, 0xE1..=0xEF) => (2, ANY),
            (0, 0xF0) => (3, (0x90, 0xBF)),
            (0, 0xF1..=0xF3) => (3, ANY),
            (0, 0xF4) => (3, (0x80, 0x8F)),
            (0, _) => return None,
        };
        Some(Self { missing, next })
    }

    /// Whether no state tells the two bytes apart.
    pub(super) fn alike(a: u8, b: u8) -> bool {
        let sort = |byte: u8| (Self::default().read(byte), (byte >> 6 == 2).then_some(byte >> 4));
        sort(a) == sort(b)
    }
}

#[test]
fn it_accepts_what_a_str_may_hold() {
    let edges = [0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0];
    for first in 0..=u8::MAX {
        for [second, later] in edges.iter().flat_map(|&a| edges.map(|b| [a, b])) {
            for text in (1..=4).map(|length| [first, second, later, later][..length].to_vec()) {
                let state = text.iter().try_fold(Utf8::default(), |state, &byte| state.read(byte));
                assert_eq!(state.is_some_and(Utf8::is_complete), str::from_utf8(&text).is_ok());
            }
        }
    }
}
