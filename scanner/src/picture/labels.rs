//! Names the set of bytes on an edge as a textbook would: `letter`, `digit`, `other`. The pictures
//! of diagrams, automata and tries all label their edges with it.

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use crate::regex::ByteSet;
use crate::spec::Spec;

/// A label goes on to a new line rather than pass this many characters.
const LINE: usize = 18;

/// What an edge is taken on.
#[derive(Clone, Copy, Default)]
pub(super) struct Symbols {
    pub(super) bytes: ByteSet,
    /// Whether the end of the input is among them.
    pub(super) end: bool,
}

/// Sets of bytes that have names, the largest first.
pub(super) struct SetNames(Vec<(String, ByteSet)>);

impl Symbols {
    pub(super) fn insert(&mut self, c: Option<u8>) {
        match c {
            Some(byte) => self.bytes.insert(byte),
            None => self.end = true,
        }
    }

    pub(super) fn contains(&self, c: Option<u8>) -> bool {
        c.map_or(self.end, |byte| self.bytes.contains(byte))
    }
}

impl SetNames {
    /// The names that every reader knows.
    pub(super) fn common() -> Self {
        Self::after(Vec::new())
    }

    /// Those, and before them each definition of a specification that is a set of bytes.
    pub(super) fn of(spec: &Spec) -> Self {
        let named = spec.named_sets().into_iter().filter(|(_, set)| set.len() > 2);
        Self::after(named.collect())
    }

    fn after(mut names: Vec<(String, ByteSet)>) -> Self {
        let common: [(&str, &[RangeInclusive<u8>]); 7] = [
            ("non-ASCII", &[0x80..=0xff]),
            ("letter", &[b'A'..=b'Z', b'a'..=b'z']),
            ("a-z", &[b'a'..=b'z']),
            ("A-Z", &[b'A'..=b'Z']),
            ("hex digit", &[b'0'..=b'9', b'A'..=b'F', b'a'..=b'f']),
            ("digit", &[b'0'..=b'9']),
            ("blank", &[b'\t'..=b'\n', b'\r'..=b'\r', b' '..=b' ']),
        ];
        for (name, ranges) in common {
            if !names.iter().any(|(taken, _)| taken.eq_ignore_ascii_case(name)) {
                names.push((name.to_owned(), ranges.iter().cloned().flatten().collect()));
            }
        }
        names.sort_by_key(|(_, set)| Reverse(set.len()));
        Self(names)
    }

    /// The label of an edge. `all` are the bytes of each edge that leaves its state, and `other`
    /// means what the rest of them leave over.
    pub(super) fn label(&self, Symbols { bytes, end }: Symbols, all: &[ByteSet]) -> String {
        let union = |all: ByteSet, set: &ByteSet| all.union(*set);
        let is_total = all.iter().fold(bytes, union).len() == 256;
        let listed = all.iter().filter(|&&set| !is_leftover(set)).fold(ByteSet::default(), union);
        let mut items = match bytes.len() {
            0 if !end => return "∅".to_owned(),
            256 => return "any".to_owned(),
            _ if is_total && is_leftover(bytes) => return "other".to_owned(),
            129.. if is_leftover(bytes) => {
                let excluded = self.items(bytes.complement(), ByteSet::default());
                return format!("any but {}", listed_items(&excluded));
            }
            _ => self.items(bytes, listed),
        };
        items.extend(end.then(|| "eof".to_owned()));
        match &items[..] {
            // A lone `_` would look like part of its edge.
            [only] if only == "_" => "underscore".to_owned(),
            [first, second] if first.len() + second.len() + 4 > LINE => {
                format!("{first}\nor {second}")
            }
            [first, second] => format!("{first} or {second}"),
            _ => listed_items(&items),
        }
    }

    /// The label of a set that stands alone.
    pub(super) fn name(&self, bytes: ByteSet) -> String {
        self.label(Symbols { bytes, end: false }, &[])
    }

    /// Names for as much of a set as they cover, and then its other bytes.
    fn items(&self, mut bytes: ByteSet, beside: ByteSet) -> Vec<String> {
        let mut named = Vec::new();
        for (name, set) in &self.0 {
            let missing = set.without(bytes);
            let is_most = 3 * missing.len() < set.len() && missing.without(beside).is_empty();
            if is_most {
                let other = if missing.is_empty() { "" } else { "other " };
                named.push((set.contains(0x80), format!("{other}{name}")));
                bytes = bytes.without(*set);
            }
        }
        named.sort_by_key(|&(is_rare, _)| is_rare);
        let ranges = bytes.ranges().into_iter().flat_map(|range| {
            let (&first, &last) = (range.start(), range.end());
            if last - first > 2 && !(first.is_ascii_punctuation() && last.is_ascii_punctuation()) {
                return vec![format!("{}-{}", character(first), character(last))];
            }
            range.map(character).collect()
        });
        named.into_iter().map(|(_, name)| name).chain(ranges).collect()
    }
}

/// Whether a set is best called `other`. One with control characters is, since nobody lists those.
fn is_leftover(bytes: ByteSet) -> bool {
    (1..8).all(|control| bytes.contains(control))
}

fn character(byte: u8) -> String {
    match byte {
        b' ' => "space".to_owned(),
        b'!'..=b'~' => char::from(byte).to_string(),
        _ => byte.escape_ascii().to_string(),
    }
}

/// Joins the items in lines. Only a word gets a comma, which after a sign would read as an item.
fn listed_items(items: &[String]) -> String {
    let mut lines = vec![String::new()];
    for (index, item) in items.iter().enumerate() {
        let is_word = item.len() > 3 && !item.contains('\\') && index + 1 < items.len();
        let item = format!("{item}{}", if is_word { "," } else { "" });
        let is_last_sign = item.len() == 1 && index + 1 == items.len();
        match lines.last_mut() {
            Some(line) if line.is_empty() => *line = item,
            Some(line) if line.len() + item.len() < LINE || is_last_sign => {
                *line += &format!(" {item}")
            }
            _ => lines.push(item),
        }
    }
    lines.join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::regex::{Limits, Node, Pattern};

    fn set(class: &str) -> ByteSet {
        match Pattern::parse(class, &Limits::default()).unwrap().head.nodes() {
            [Node::Bytes(set)] => *set,
            other => panic!("{other:?}"),
        }
    }

    #[test]
    fn sets_are_named_as_in_a_textbook() {
        let cases = [
            ("[A-Za-z0-9]", "=", "letter or digit"),
            ("[A-Za-z0-9_]", "=", "letter, digit, _"),
            ("[A-Za-eg-z]", "f", "other letter"),
            ("[a-eg-z]", "=", "a-e or g-z"),
            ("[0-7]", "[^0-7]", "0-7"),
            ("[-+]", "=", "+ or -"),
            ("[^=>]", "[=>]", "other"),
            (r"[^'\n]", "'", r"any but \n '"),
            (r"[\x80-\xff]", r"[\0-\x7f]", "non-ASCII"),
            (r"[\0-\x7f]", r"[\x80-\xff]", "other"),
        ];
        for (edge, beside, expected) in cases {
            let symbols = Symbols { bytes: set(edge), end: false };
            assert_eq!(SetNames::common().label(symbols, &[set(edge), set(beside)]), expected);
        }
    }

    #[test]
    fn a_specification_lends_its_own_names() {
        let flex = Spec::parse("letter [a-z_]\nword {letter}+\n%%\n{word} ;\n").unwrap();
        assert_eq!(SetNames::of(&flex).name(set("[a-z_0-9]")), "letter or digit");
        assert_eq!(SetNames::of(&flex).name(set("[A-Za-z]")), "a-z or A-Z");
        let notes = "AUXILIARY DEFINITIONS\nLetter = A | B | ... | Z\nTRANSLATION RULES\nletter\n";
        assert_eq!(SetNames::of(&Spec::parse(notes).unwrap()).name(set("[A-Z]")), "Letter");
    }
}
