//! The choice between text, LaTeX and JSON that every writer of this crate takes, and the one JSON helper
//! that they share.

use std::fmt::Display;
use std::io::{self, Write};

use anstyle::Style;
use serde_json::Value;

use crate::text::safe_json;

/// How to write an explanation or a trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Tables for people.
    Text,
    /// The same, with ANSI escapes for bold titles and underlined headings.
    StyledText,
    /// JSON, with the members that the manual lists.
    Json,
    /// The text as a fragment of HTML: headings, paragraphs and tables.
    Html,
    /// A LaTeX file with the same tables, and pictures in TikZ. A trace has none, and is text.
    Latex,
}

impl Format {
    /// `style` if this format has styles, else the plain one.
    pub(crate) fn style(self, style: Style) -> Style {
        if self == Self::StyledText { style } else { Style::new() }
    }
}

/// Writes `before`, and then a JSON array, an item at a time since there may be very many.
pub(crate) fn json_array(
    output: &mut dyn Write,
    before: impl Display,
    items: impl Iterator<Item = Value>,
) -> io::Result<()> {
    write!(output, "{}[", safe_json(&before.to_string()))?;
    for (index, item) in items.enumerate() {
        write!(output, "{}{}", if index > 0 { "," } else { "" }, safe_json(&item.to_string()))?;
    }
    write!(output, "]")
}
