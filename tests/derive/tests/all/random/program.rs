// The program that runs the random lexers. The test adds `CHECKS`.

#![allow(deprecated, dead_code)]

use std::fmt::Debug;

use retract_lex::{Feed, Lex, Step};

fn main() {
    let failures = CHECKS.iter().filter(|check| std::panic::catch_unwind(check).is_err()).count();
    assert_eq!(failures, 0);
    println!("{}", CHECKS.len());
}

/// Short texts, and long ones with runs.
fn texts() -> impl Iterator<Item = String> {
    const PIECES: [&str; 16] = ["a", "a", "a", "b", "b", "ab", "s", "S", "ſ", "k", "\u{212A}", "é", "€", " ", "\n", "A"];
    let mut state = 1_u64;
    let mut below = move |bound: u64| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        ((state >> 33) % bound) as usize
    };
    (0..400).map(move |index| {
        let (pieces, longest_run) = if index % 20 == 0 { (12, 50) } else { (10, 2) };
        (0..below(pieces)).map(|_| PIECES[below(16)].repeat(1 + below(longest_run))).collect()
    })
}

fn as_logos<A, B, S>(definition: &str)
where
    A: for<'s> logos::Logos<'s, Source = S, Extras = (), Error = ()> + Debug,
    B: for<'s> Lex<'s, Source = S, Extras = (), Error = ()> + Debug,
    S: logos::Source + retract_lex::Source + ?Sized,
    str: AsRef<S>,
{
    for (index, text) in texts().enumerate() {
        let theirs = format!("{:?}", Vec::from_iter(A::lexer(text[..].as_ref()).spanned()));
        let ours = format!("{:?}", Vec::from_iter(B::lexer(text[..].as_ref()).spanned()));
        assert_eq!(ours, theirs, "on {text:?} with {definition}");

        let (mut feed, mut pieces, mut tokens) = (Feed::new(), text.as_bytes().chunks(1 + index % 3), Vec::new());
        loop {
            match feed.next_token::<B>() {
                Step::Token(token, span) => tokens.push((token, span)),
                Step::NeedMore => match pieces.next() {
                    Some(piece) => feed.push(piece),
                    None => feed.finish(),
                },
                Step::End => break,
            }
        }
        assert_eq!(format!("{tokens:?}"), ours, "in pieces, on {text:?} with {definition}");
    }
}

/// The length of the first token of a text, and its groups.
type First = for<'s> fn(&'s str) -> Option<(usize, Vec<Option<&'s str>>)>;

fn as_regex<const N: usize>(pattern: &str, names: [&str; N], first: First) {
    let regex = regex::Regex::new(pattern).unwrap();
    for text in texts() {
        let theirs = regex.captures(&text).map(|groups| {
            (groups["lexeme"].len(), names.map(|name| groups.name(name).map(|group| group.as_str())).to_vec())
        });
        assert_eq!(first(&text), theirs, "on {text:?} with {pattern}");
    }
}
