//! The text in HTML: in a label of DOT, or in an answer that a learning platform saved as a page.

/// The longest name or number of an entity.
const MAX_ENTITY: usize = 10;

const ENTITIES: [(&str, char); 16] = [
    ("amp", '&'),
    ("lt", '<'),
    ("gt", '>'),
    ("quot", '"'),
    ("apos", '\''),
    ("nbsp", ' '),
    ("epsilon", 'ε'),
    ("lambda", 'λ'),
    ("Lambda", 'Λ'),
    ("Sigma", 'Σ'),
    ("empty", '∅'),
    ("cup", '∪'),
    ("middot", '·'),
    ("lowast", '∗'),
    ("rarr", '→'),
    ("delta", 'δ'),
];

/// The text without its tags. Paragraphs and rows become lines, cells are parted by tabs, and raised
/// text becomes `^{…}`.
pub(super) fn text_of(html: &str) -> String {
    let mut pieces = html.split('<');
    let mut text = String::from_iter(pieces.next());
    let (mut is_hidden, mut in_row) = (false, false);
    for piece in pieces {
        let (tag, after) = piece.split_once('>').unwrap_or(("", piece));
        let name = tag.split(char::is_whitespace).next().unwrap_or_default().trim_end_matches('/');
        let name = name.to_ascii_lowercase();
        match &*name {
            "title" | "style" | "script" => is_hidden = true,
            "/title" | "/style" | "/script" => is_hidden = false,
            "tr" | "/tr" => {
                in_row = name == "tr";
                text.push('\n');
            }
            "br" | "/p" | "/div" | "/li" if !in_row => text.push('\n'),
            "/td" | "/th" => text.push('\t'),
            "sup" => text += "^{",
            "/sup" => text.push('}'),
            _ => {}
        }
        if !is_hidden {
            text.extend(after.chars().filter(|c| !(in_row && c.is_control())));
        }
    }
    with_entities_read(&text)
}

/// The text with `&epsilon;`, `&#949;` and the like replaced.
pub(super) fn with_entities_read(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut read = String::from_iter(pieces.next());
    for piece in pieces {
        let entity = piece.split_once(';').filter(|(name, _)| name.len() <= MAX_ENTITY);
        let known = entity.and_then(|(name, rest)| Some((character(name)?, rest)));
        let (c, rest) = known.unwrap_or(('&', piece));
        read.push(c);
        read += rest;
    }
    read
}

fn character(name: &str) -> Option<char> {
    let Some(number) = name.strip_prefix('#') else {
        return ENTITIES.iter().find(|(known, _)| *known == name).map(|&(_, c)| c);
    };
    let (digits, radix) = number.strip_prefix(['x', 'X']).map_or((number, 10), |hex| (hex, 16));
    char::from_u32(u32::from_str_radix(digits, radix).ok()?)
}
