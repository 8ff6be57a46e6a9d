//! How a string constant and the name of an operation are spelt. `text`, `json` and the
//! interpreter's messages use it.

/// Bytes as a Pascal string, in printable ASCII.
pub(crate) fn quoted(bytes: &[u8]) -> String {
    let printable = |byte: &u8| (b' '..=b'~').contains(byte);
    let runs = bytes.chunk_by(|a, b| printable(a) && printable(b)).map(|run| match run {
        [byte] if !printable(byte) => format!("#{byte}"),
        _ => format!("'{}'", String::from_utf8_lossy(run).replace('\'', "''")),
    });
    if bytes.is_empty() { "''".to_owned() } else { runs.collect() }
}

/// Whether a terminal would act on the character: a control, a line break or a change of direction.
pub(super) fn is_unprintable(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The name of an enum's variant, as `write_text` for `WriteText`.
pub(super) fn snake_case(variant: &impl std::fmt::Debug) -> String {
    let mut name = String::new();
    for letter in format!("{variant:?}").chars() {
        name.extend((letter.is_ascii_uppercase() && !name.is_empty()).then_some('_'));
        name.push(letter.to_ascii_lowercase());
    }
    name
}
