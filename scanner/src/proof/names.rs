//! Pairs the token names of two specifications as a reader would, when one of them is an enum: `TOK_LEFT_PAREN`
//! with `LeftParen`, and `'+'` with the variant for `"+"`.

use std::collections::{BTreeMap, BTreeSet};

use crate::regex::Node;
use crate::spec::{Rule, Spec};

/// Words that only say that a name is that of a token.
const MARKERS: [&str; 8] = ["t", "tk", "tok", "token", "k", "kw", "keyword", "sym"];

/// What a name on one side is compared by. An empty key fits no other.
type Key<'k> = &'k dyn Fn(usize, &str) -> String;

/// The names that stand for one token though they differ. Each way of comparing is tried on the names
/// that the ways before it left over, and pairs only those that have no rival.
pub(super) fn pairs(specs: [&Spec; 2]) -> Vec<[String; 2]> {
    let mut names = specs.map(|spec| {
        BTreeSet::from_iter(spec.rules.iter().filter_map(|rule| rule.action.returns.as_deref()))
    });
    let prefixes = names.each_ref().map(shared_words);
    let unmarked = |name: &str, prefix: usize| {
        let words = words(name).into_iter().skip(prefix);
        String::from_iter(words.filter(|word| !MARKERS.contains(&&**word)))
    };
    let ways: [Key; 5] = [
        &|_, name| name.to_owned(),
        &|_, name| words(name).concat(),
        &|_, name| unmarked(name, 0),
        &|side, name| unmarked(name, prefixes[side]),
        &|side, name| byte_of(specs[side], name).map_or(String::new(), |byte| byte.to_string()),
    ];
    let mut pairs = Vec::new();
    for (way, key) in ways.iter().enumerate() {
        let mut groups: BTreeMap<String, [Vec<&str>; 2]> = BTreeMap::new();
        for (side, names) in names.iter().enumerate() {
            names
                .iter()
                .for_each(|name| groups.entry(key(side, name)).or_default()[side].push(name));
        }
        groups.remove("");
        for [left, right] in groups.values() {
            let (&[left], &[right]) = (&left[..], &right[..]) else { continue };
            // Two names are not the same for having the same text; a character is its text.
            if way + 1 < ways.len() || is_character(left) || is_character(right) {
                names[0].remove(left);
                names[1].remove(right);
                pairs.extend((left != right).then(|| [left, right].map(String::from)));
            }
        }
    }
    pairs
}

/// The byte that a rule matches, if it matches nothing else.
pub(super) fn only_byte(rule: &Rule) -> Option<u8> {
    match rule.pattern.head.nodes() {
        [Node::Bytes(set)] if set.len() == 1 => set.iter().next(),
        _ => None,
    }
}

/// The byte of a character constant, or that of the only rule for one byte that returns a name.
pub(super) fn byte_of(spec: &Spec, name: &str) -> Option<u8> {
    match name.as_bytes() {
        br"'\n'" => Some(b'\n'),
        br"'\r'" => Some(b'\r'),
        br"'\t'" => Some(b'\t'),
        &[b'\'', byte, b'\''] | &[b'\'', b'\\', byte @ (b'\'' | b'"' | b'\\'), b'\''] => Some(byte),
        _ => {
            let own = spec.rules.iter().filter(|rule| rule.action.returns.as_deref() == Some(name));
            let bytes = BTreeSet::from_iter(own.filter_map(only_byte));
            bytes.first().copied().filter(|_| bytes.len() == 1)
        }
    }
}

fn is_character(name: &str) -> bool {
    name.starts_with('\'')
}

/// The words of a name in any case style, in lower case. A character constant has none.
fn words(name: &str) -> Vec<String> {
    let (mut words, mut previous) = (Vec::<String>::new(), '_');
    for c in name.chars().filter(|_| !is_character(name)) {
        if c != '_' && (previous == '_' || previous.is_lowercase() && c.is_uppercase()) {
            words.push(String::new());
        }
        if let Some(word) = words.last_mut().filter(|_| c != '_') {
            word.extend(c.to_lowercase());
        }
        previous = c;
    }
    words
}

/// How many words all names start with, such as `JSON_`.
fn shared_words(names: &BTreeSet<&str>) -> usize {
    let all = Vec::from_iter(names.iter().map(|name| words(name)).filter(|all| !all.is_empty()));
    let is_shared = |&at: &usize| all.iter().all(|own| own.len() > at + 1 && own[at] == all[0][at]);
    if all.is_empty() { 0 } else { (0..).take_while(is_shared).count() }
}
