//! What the label of an edge or the heading of a column stands for: `a`, `a, b`, `ε`, `0-9`, `Σ`, and
//! the words that `retract draw` writes, such as `letter or digit` and `any but \n`.

use crate::alphabet::Alphabet;
use crate::reader::Reader;
use crate::signs::{self, is_blank, single};

/// One of the things that a label lists.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Item {
    /// These symbols in a row. With none it is an ε-move.
    Word(String),
    /// Any one of these that is in the alphabet.
    AnyOf(Vec<char>),
    /// Likewise, unless another edge from the state takes it.
    Other(Vec<char>),
    /// `Σ`
    AnySymbol,
    /// One byte of a character that takes several, as the generator's automata read it.
    Byte(u8),
}

const SEPARATORS: [char; 6] = [',', '|', ';', '/', '+', '∪'];

/// The items of a label that a person wrote, in which the comma of `a , b` only separates.
pub(super) fn items(label: &str, reader: &Reader) -> Vec<Item> {
    let words = Vec::from_iter(label.split(is_blank).filter(|word| !word.is_empty()));
    let is_sign = |word: &&str| single(word).is_some_and(|c| SEPARATORS.contains(&c));
    let alternates = words.len() % 2 == 1 && words.iter().skip(1).step_by(2).all(is_sign);
    let separates = |index: usize| match alternates {
        true => index % 2 == 1,
        false => words[index] == "," && index > 0 && index + 1 < words.len(),
    };
    let words = Vec::from_iter((0..words.len()).filter(|&it| !separates(it)).map(|it| words[it]));
    items_as_drawn(&words.join(" "), reader)
}

/// The items of a label that `draw` wrote, in which each sign that stands alone is a symbol.
pub(super) fn items_as_drawn(label: &str, reader: &Reader) -> Vec<Item> {
    let words = Vec::from_iter(label.split(is_blank).filter(|word| !word.is_empty()));
    if let ["any", "but", excluded @ ..] = &words[..] {
        let excluded = symbols_in(&listed(excluded, reader));
        let rest = reader.universe().symbols().to_vec();
        return vec![Item::AnyOf(rest.into_iter().filter(|&c| !excluded.contains(c)).collect())];
    }
    listed(&words, reader)
}

fn symbols_in(items: &[Item]) -> Alphabet {
    let symbols = |item: &Item| match item {
        Item::Word(word) => word.chars().collect(),
        Item::AnyOf(symbols) | Item::Other(symbols) => symbols.clone(),
        Item::AnySymbol | Item::Byte(_) => Vec::new(),
    };
    items.iter().flat_map(symbols).collect()
}

fn listed(words: &[&str], reader: &Reader) -> Vec<Item> {
    let words = words.iter().filter(|&&word| word != "or");
    let without_comma = |word: &&'_ str| -> String {
        let bare = word.strip_suffix(',').or(word.strip_prefix(','));
        bare.filter(|rest| !rest.is_empty() && range(word).is_none()).unwrap_or(word).to_owned()
    };
    let mut words = words.map(without_comma).peekable();
    let mut items = Vec::new();
    while let Some(mut word) = words.next() {
        let is_other = word == "other";
        if is_other {
            word = words
                .next_if(|next| next == "hex" || named(next, reader).is_some())
                .unwrap_or(word);
        }
        if word == "hex" && words.next_if(|next| next == "digit").is_some() {
            word += " digit";
        }
        match named(&word, reader) {
            Some(symbols) if is_other => items.push(Item::Other(symbols)),
            Some(symbols) => items.push(Item::AnyOf(symbols)),
            None => items.extend(separated(&word, reader)),
        }
    }
    items
}

/// The symbols of a set that has a name, or of a range or a class.
fn named(word: &str, reader: &Reader) -> Option<Vec<char>> {
    let such = |is_member: fn(&char) -> bool| {
        reader.universe().symbols().iter().copied().filter(is_member).collect()
    };
    Some(match word {
        "any" | "other" => such(|_| true),
        "letter" | "Letter" => such(char::is_ascii_alphabetic),
        "digit" | "Digit" => such(char::is_ascii_digit),
        "hex digit" => such(char::is_ascii_hexdigit),
        "blank" => such(|&c| " \t\n\r".contains(c)),
        "non-ASCII" => such(|c| !c.is_ascii()),
        _ => return class(word, reader).or_else(|| range(word)),
    })
}

/// `[ab]`, `[a-z0-9]` or `[^a]`.
fn class(word: &str, reader: &Reader) -> Option<Vec<char>> {
    let inside = word.strip_prefix('[')?.strip_suffix(']')?;
    let members: Alphabet = inside.strip_prefix('^').unwrap_or(inside).parse().ok()?;
    let all = if inside.starts_with('^') { reader.universe() } else { members.clone() };
    let is_in = |&c: &char| members.contains(c) != inside.starts_with('^');
    Some(all.symbols().iter().copied().filter(is_in).collect())
}

/// `a-z`, `0..9` or `\x00-\t`.
pub(super) fn range(word: &str) -> Option<Vec<char>> {
    ["-", "–", "...", "..", "…"].into_iter().find_map(|dash| {
        word.match_indices(dash).take(2).find_map(|(at, _)| {
            let (first, last) = (symbol(&word[..at])?, symbol(&word[at + dash.len()..])?);
            (first < last && last <= '\u{ff}')
                .then(|| (first..=last).filter(char::is_ascii).collect())
        })
    })
}

/// The items of a word such as `a,b` or `0|1`.
fn separated(word: &str, reader: &Reader) -> Vec<Item> {
    let word = match word.strip_prefix('{').unwrap_or(word) {
        "" | "}" => word,
        rest => rest.strip_suffix('}').filter(|rest| !rest.is_empty()).unwrap_or(rest),
    };
    let splits = |&separator: &char| {
        word.contains(separator) && word.split(separator).all(|piece| !piece.is_empty())
    };
    match SEPARATORS.into_iter().find(splits) {
        Some(separator) => word.split(separator).map(|piece| item(piece, reader)).collect(),
        None => vec![item(word, reader)],
    }
}

fn item(word: &str, reader: &Reader) -> Item {
    match symbol(word) {
        Some(c) if word.starts_with("\\x") && !c.is_ascii() => Item::Byte(c as u8),
        Some(c) if reader.is_symbol(c) == Some(true) => Item::Word(c.into()),
        _ if signs::is_empty_string(word) => Item::Word(String::new()),
        Some('∅') => Item::AnyOf(Vec::new()),
        Some(c) if signs::ALPHABET.contains(c) => Item::AnySymbol,
        Some(c) => Item::Word(signs::plain(c).into()),
        None => named(word, reader).map_or_else(|| Item::Word(word.to_owned()), Item::AnyOf),
    }
}

/// The one symbol that a word is: itself, its name, an escape, or itself in quotes.
fn symbol(word: &str) -> Option<char> {
    let in_quotes = |quote| single(word.strip_prefix(quote)?.strip_suffix(quote)?);
    match word {
        "space" => Some(' '),
        "underscore" => Some('_'),
        r"\n" => Some('\n'),
        r"\r" => Some('\r'),
        r"\t" => Some('\t'),
        _ => single(word)
            .or_else(|| in_quotes('\''))
            .or_else(|| in_quotes('"'))
            .or_else(|| u8::from_str_radix(word.strip_prefix("\\x")?, 16).ok().map(char::from)),
    }
}
