//! Changes to a Pascal program that often leave it correct. Random bytes almost never get past the
//! checker, and so would never reach the interpreter.

const NUMBERS: &str = "0 1 2 255 256 (-1) 65536 maxint (-maxint-1) 9223372036854775807 1e308";
const OPERATORS: [&str; 8] = ["+", "-", "*", " div ", " mod ", " shl ", " and ", "/"];

/// The program with one word, operator or line changed; `None` if there is none to change.
pub fn mutate_program(text: &str, seed: u32) -> Option<String> {
    let mut state = u64::from(seed);
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        ((state >> 33) as usize).checked_rem(bound)
    };
    let way = below(4)?;
    let mut pieces = if way == 0 { text.split_inclusive('\n').collect() } else { words(text) };
    let fits = |piece: &str| match way {
        0 => piece.trim_end().ends_with(';') && piece.starts_with(' '),
        1 => piece.starts_with(|c: char| c.is_ascii_digit()),
        2 => OPERATORS.iter().any(|operator| operator.trim() == piece),
        // Keywords are seldom this short, and the names of variables often are.
        _ => piece.len() == 1 && piece.starts_with(char::is_alphabetic),
    };
    let places: Vec<usize> = (0..pieces.len()).filter(|&index| fits(pieces[index])).collect();
    let choices: Vec<&str> = match way {
        1 => NUMBERS.split(' ').collect(),
        2 => OPERATORS.into(),
        _ => places.iter().map(|&index| pieces[index]).collect(),
    };
    pieces[places[below(places.len())?]] = choices[below(choices.len())?];
    Some(pieces.concat())
}

/// Each run of letters and digits, and each other character.
fn words(mut text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    while let Some(first) = text.chars().next() {
        let length = text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len());
        let word;
        (word, text) = text.split_at(length.max(first.len_utf8()));
        words.push(word);
    }
    words
}
