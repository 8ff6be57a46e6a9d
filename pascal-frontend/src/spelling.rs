//! Spelling suggestions by edit distance. The checker uses them for unknown names, and `recovery`
//! for misspelt keywords.

/// The edit distance between two words in lower case, if it is small enough for their length.
pub(crate) fn distance(written: &str, meant: &str) -> Option<usize> {
    let allowed = (written.len().max(meant.len()) / 3).clamp(1, 3);
    if written.len().abs_diff(meant.len()) > allowed || written.len() > 64 {
        return None;
    }
    let distance = strsim::osa_distance(written, meant);
    // A word must keep a letter, or every name of one letter would be near every other.
    (distance <= allowed && distance < written.len().min(meant.len())).then_some(distance)
}

/// The first of the nearest words, in any letter case, with the data that goes with it.
pub(crate) fn nearest<S: AsRef<str>, T>(
    written: &str,
    words: impl Iterator<Item = (S, T)>,
) -> Option<(S, T)> {
    let written = written.to_ascii_lowercase();
    let edits = |word: &S| distance(&written, &word.as_ref().to_ascii_lowercase());
    let near = words.filter_map(|pair| Some((edits(&pair.0)?, pair)));
    near.min_by_key(|(distance, _)| *distance).map(|(_, pair)| pair)
}

/// Pascal's word for one that other languages have, given in lower case.
pub(crate) fn translate(word: &str) -> Option<&'static str> {
    Some(match word {
        "int" => "integer",
        "bool" => "boolean",
        "str" => "string",
        "character" => "char",
        "null" | "none" => "nil",
        "print" | "printf" => "write",
        "println" => "writeln",
        "scanf" => "read",
        "len" => "Length",
        "pow" => "Power",

        _ => return None,
    })
}
