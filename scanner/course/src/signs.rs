//! The many ways in which people type the signs of the field, for the readers of expressions, labels
//! and tables, and the way in which symbols are shown to them.

/// Signs for the empty string.
pub(crate) const EMPTY_STRING: &str = "εϵɛƐєλΛ∈𝜀𝜖𝛆𝜺𝜆𝛌𝝀";
/// Words for it.
pub(crate) const EMPTY_STRING_WORDS: [&str; 4] = ["varepsilon", "epsilon", "lambda", "eps"];
/// Signs for the empty set.
pub(crate) const EMPTY_SET: &str = "∅Øø⌀φϕΦɸ𝜙";
/// Signs for the alphabet.
pub(crate) const ALPHABET: &str = "Σ∑𝛴";
/// Signs for the Kleene star.
pub(crate) const STAR: &str = "*∗⋆﹡⁎✱★٭";

/// The only character of a text.
pub(crate) fn single(text: &str) -> Option<char> {
    let mut characters = text.chars();
    characters.next().filter(|_| characters.next().is_none())
}

/// Whether a whole label is the empty string: a sign, a word, or LaTeX for one.
pub(crate) fn is_empty_string(label: &str) -> bool {
    let word = label.trim_matches('$').trim_start_matches('\\');
    single(label).is_some_and(|c| EMPTY_STRING.contains(c))
        || EMPTY_STRING_WORDS.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// White space, or a character that takes no room and comes along when text is pasted.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{feff}' | '\u{ad}')
}

/// The ASCII for a full-width form, or for a letter or digit from an equation editor.
pub(crate) fn plain(c: char) -> char {
    let code = u32::from(c);
    let ascii = match c {
        '\u{ff01}'..='\u{ff5e}' => code - 0xfee0,
        '\u{1d400}'..='\u{1d6a3}' => match (code - 0x1d400) % 52 {
            capital @ ..26 => u32::from('A') + capital,
            small => u32::from('a') + small - 26,
        },
        '\u{1d7ce}'..='\u{1d7ff}' => u32::from('0') + (code - 0x1d7ce) % 10,
        'ℎ' => u32::from('h'),
        _ => code,
    };
    char::from_u32(ascii).unwrap_or(c)
}

/// Whether `first-last` is a range: of digits, or of letters in one case.
pub(crate) fn is_range(first: char, last: char) -> bool {
    let kinds = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase];
    first < last && kinds.iter().any(|is_kind| is_kind(&first) && is_kind(&last))
}

/// A symbol as a label shows it.
pub(crate) fn shown(symbol: char) -> String {
    match symbol {
        ' ' => "space".to_owned(),
        '\0'..='\x1f' | '\x7f' => (symbol as u8).escape_ascii().to_string(),
        _ => symbol.to_string(),
    }
}

/// Rising symbols as labels show them, with a range for each run of more than four.
pub(crate) fn listed(symbols: &[char]) -> Vec<String> {
    let follows = |&a: &char, &b: &char| {
        u32::from(a) + 1 == u32::from(b) && (is_range(a, b) || a.is_control() && b.is_control())
    };
    let run = |run: &[char]| match *run {
        [first, _, _, _, .., last] => vec![format!("{}-{}", shown(first), shown(last))],
        _ => run.iter().copied().map(shown).collect(),
    };
    symbols.chunk_by(follows).flat_map(run).collect()
}

/// Where a slice of a text lies in it.
pub(crate) fn span_in(text: &str, slice: &str) -> std::ops::Range<usize> {
    let start = slice.as_ptr().addr() - text.as_ptr().addr();
    start..start + slice.len()
}
