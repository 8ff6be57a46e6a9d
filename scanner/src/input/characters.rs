//! The message for a character that starts no token, such as a curly quote. Each language's layer
//! calls it from `Layer::problem`.

use retract_lex::internal::{decode, look_alike};

use crate::Problem;

/// The problem with a token, at offset `start`, whose first character has no place in `language`.
/// Characters that word processors put in place of ASCII are named, with their replacement.
pub fn illegal_character(text: &[u8], start: u64, language: &str) -> Problem {
    let head = decode(&text[..text.len().min(4)]);
    let character = head.chars().next().unwrap_or(char::REPLACEMENT_CHARACTER);
    let code_point = format!("U+{:04X}", u32::from(character));
    let (what, help) = match look_alike(character) {
        Some((name, advice)) => (format!("{name} ({code_point})"), advice.to_owned()),
        None if character.is_control() => {
            (format!("control character {code_point}"), "remove it".to_owned())
        }
        None if character.is_ascii() => (
            format!("`{character}`"),
            "remove it, or move it into a string or a comment".to_owned(),
        ),
        None => {
            let mut help = format!("outside strings and comments, {language} uses only ASCII");
            if str::from_utf8(text).is_err() {
                help += "; this was read as Windows-1252, and `--encoding` names another code page";
            }
            (format!("`{character}` ({code_point})"), help)
        }
    };
    let span = start..start + text.len() as u64;
    Problem::new("illegal-character", format!("illegal character: {what}"), span)
        .label(format!("no {language} token starts with this"))
        .help(help)
}
