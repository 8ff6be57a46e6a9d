//! `--format table`: a row for each token, for people.

use std::io::Write;

use anstyle::{AnsiColor, Style};
use retract_scanner::{Class, KindInfo, Lexer, Token, Value, decode};
use unicode_width::UnicodeWidthStr;

use crate::terminal::{printable, stdout_style};

/// The width of the column of lexemes. A wider one pushes its attribute to the right.
const TEXT_WIDTH: usize = 24;
const KIND_WIDTH: usize = 16;

pub(super) struct Table<'a> {
    /// What to print before the first row.
    heading: String,
    kinds: &'a [KindInfo],
    colored: bool,
}

impl<'a> Table<'a> {
    pub(super) fn new(file: Option<&str>, kinds: &'a [KindInfo]) -> Self {
        let bold = stdout_style(Style::new().bold());
        let file = file.map(|file| format!("\n{}\n", printable(file))).unwrap_or_default();
        let heading = format!(
            "{bold}{file} line:col  {:<11} {:<KIND_WIDTH$} {:<TEXT_WIDTH$} attribute{bold:#}\n",
            "class", "kind", "text"
        );
        Self { heading, kinds, colored: !bold.is_plain() }
    }

    pub(super) fn write(&mut self, lexer: &mut Lexer<'_>, token: Token, output: &mut Vec<u8>) {
        output.extend(std::mem::take(&mut self.heading).bytes());
        let kind = &self.kinds[token.kind.index()];
        let style = if self.colored { style(kind.class) } else { Style::new() };
        let (position, attribute) = (lexer.position(), attribute(lexer));
        let (line, column, class, name) =
            (position.line, position.column, kind.class.name(), printable(&kind.name));
        let text = shown(lexer.text(), kind.class);
        // Writing to a vector cannot fail.
        _ = write!(
            output,
            "{line:>5}:{column:<4} {class:<11} {name:<KIND_WIDTH$} {style}{text}{style:#}"
        );
        if let Some(attribute) = attribute {
            _ = write!(output, "{:1$} {attribute}", "", TEXT_WIDTH.saturating_sub(text.width()));
        }
        output.push(b'\n');
    }
}

fn attribute(lexer: &mut Lexer<'_>) -> Option<String> {
    if let Some(symbol) = lexer.symbol() {
        return Some(format!("symbol {}", symbol.index()));
    }
    match lexer.value()? {
        Value::Integer(integer) => Some(integer.to_string()),
        Value::Real(real) => real.is_finite().then(|| format!("{real:?}")),
        Value::String(text) => Some(shown(&text, Class::String)),
        _ => None,
    }
}

/// A lexeme on one line, with its blanks visible if it is nothing else.
fn shown(text: &[u8], class: Class) -> String {
    let text = decode(text);
    let text = if class == Class::Whitespace { text.replace(' ', "·").into() } else { text };
    if text.contains(['\n', '\r', '\t']) {
        return printable(&text.replace('\n', "\\n").replace('\r', "\\r").replace('\t', "\\t"))
            .into_owned();
    }
    printable(&text).into_owned()
}

fn style(class: Class) -> Style {
    match class {
        Class::Keyword => AnsiColor::Magenta.on_default().bold(),
        Class::Integer | Class::Real | Class::Label => AnsiColor::Cyan.on_default(),
        Class::String | Class::Format => AnsiColor::Green.on_default(),
        Class::Error => AnsiColor::Red.on_default().bold(),
        _ if class.is_trivia() => Style::new().dimmed(),
        _ => Style::new(),
    }
}
