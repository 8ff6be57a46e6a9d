//! Text in pictures: its fonts, an estimate of its size for `layout`, and the escapes that
//! `Picture` and `svg` apply to labels.

use super::layout::Point;

/// The colour of lines and of most text.
pub(super) const INK: &str = "#1f2430";
/// The colour of a shaded node.
pub(super) const SHADE: &str = "#dbe9f9";

/// A typeface and size.
#[derive(Clone, Copy, Debug)]
pub(super) struct Font {
    pub(super) size: f64,
    pub(super) is_monospace: bool,
    pub(super) is_bold: bool,
    pub(super) colour: &'static str,
}

impl Font {
    pub(super) const LABEL: Self =
        Self { size: 16.0, is_monospace: false, is_bold: false, colour: INK };
    pub(super) const MARK: Self =
        Self { size: 22.0, is_bold: true, colour: "#b3261e", ..Self::LABEL };
    pub(super) const NOTE: Self = Self { size: 15.0, colour: "#14508c", ..Self::LABEL };
    pub(super) const CAPTION: Self = Self { size: 11.5, colour: "#5c6470", ..Self::LABEL };
    pub(super) const CODE: Self = Self { size: 14.0, is_monospace: true, ..Self::LABEL };
    pub(super) const HEADING: Self = Self { size: 14.0, is_bold: true, ..Self::NOTE };
    pub(super) const START: Self = Self { size: 14.0, ..Self::LABEL };

    /// A lone character is larger, or a full stop would be lost on its edge.
    pub(super) fn of_edge(label: &str) -> Self {
        let is_lone = label.len() == 1;
        let size = match label {
            "." | "," | "'" | "`" => 22.0,
            _ if is_lone => 17.0,
            _ => 14.0,
        };
        Self { size, is_monospace: true, is_bold: is_lone, ..Self::LABEL }
    }

    pub(super) fn line_height(self) -> f64 {
        self.size * 1.2
    }

    pub(super) fn height(self, text: &str) -> f64 {
        text.lines().count() as f64 * self.line_height()
    }

    /// Each line, with how far its baseline is below the middle of the text.
    pub(super) fn baselines(self, text: &str) -> impl Iterator<Item = (&str, f64)> {
        let first = 0.35 * self.size - (self.height(text) - self.line_height()) / 2.0;
        text.lines().zip((0..).map(move |index| first + f64::from(index) * self.line_height()))
    }

    /// The width and the height.
    pub(super) fn size_of(self, text: &str) -> Point {
        Point::new(self.width(text), self.height(text))
    }

    /// The width of the longest line. The reader's fonts are unknown, so this errs on the wide side.
    pub(super) fn width(self, text: &str) -> f64 {
        let line = |line: &str| line.chars().map(|c| self.ems(c)).sum::<f64>();
        text.lines().map(line).fold(0.0, f64::max) * self.size
    }

    fn ems(self, c: char) -> f64 {
        match c {
            '\u{2e80}'.. => 1.0,
            _ if self.is_monospace => 0.61,
            'i' | 'j' | 'l' | 'I' | '.' | ',' | ':' | ';' | '\'' | '|' | '!' | '′' => 0.28,
            'f' | 'r' | 't' | ' ' | '(' | ')' | '[' | ']' | '{' | '}' | '-' | '/' | '*' => 0.37,
            'm' | 'w' | 'M' | 'W' | '@' | '%' | '…' => 0.92,
            'A'..='Z' | '&' => 0.72,
            _ => 0.57,
        }
    }
}

/// The text with an escape for each character that a terminal or an XML parser would act on.
/// Line feeds stay.
pub(crate) fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        let is_invisible = matches!(
            c,
            '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}'
        );
        if is_invisible || c.is_control() && c != '\n' {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// The text as the content of an XML or HTML element.
pub(crate) fn escape_markup(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
