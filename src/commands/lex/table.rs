//! `retract lex --format table`, the default: a row for each token with its position, class, kind,
//! lexeme and attribute. Rows are written as tokens come, so the columns have fixed widths.

use std::borrow::Cow;

use anstyle::{AnsiColor, Style};
use retract_scanner::{Class, KindInfo, Lexer, Position, Symbol, Token, Value, decode};
use unicode_width::UnicodeWidthStr;

use crate::terminal::{printable, stdout_style};

/// The width of the column of lexemes. A wider one pushes its attribute to the right.
const TEXT_WIDTH: usize = BLANKS.len();
const KIND_WIDTH: usize = 16;
const BLANKS: &str = "                        ";

pub(super) struct Table {
    /// What to print before the first row.
    heading: String,
    /// For each kind, its class, and the parts of a row that come before and after the lexeme.
    kinds: Vec<(Class, String, String)>,
    /// If each row names its file, the width that the name and the line number share.
    file_width: Option<usize>,
}

impl Table {
    pub(super) fn new(file: Option<&str>, kinds: &[KindInfo]) -> Self {
        let bold = stdout_style(Style::new().bold());
        let file = file.map(|file| format!("\n{}\n", printable(file))).unwrap_or_default();
        let heading = format!(
            "{bold}{file} line:col  {:<11} {:<KIND_WIDTH$} {:<TEXT_WIDTH$} attribute{bold:#}\n",
            "class", "kind", "text"
        );
        let parts = |KindInfo { name, class, .. }: &KindInfo| {
            let style = if bold.is_plain() { bold } else { style(*class) };
            let before = format!(" {:<11} {:<KIND_WIDTH$} {style}", class.name(), printable(name));
            (*class, before, format!("{style:#}"))
        };
        Self { heading, kinds: kinds.iter().map(parts).collect(), file_width: None }
    }

    /// Starts each row with its file, in a column that has room for a little more than `main`.
    pub(super) fn with_files(self, main: &str) -> Self {
        let width = printable(main).width() + 12;
        let heading = match self.heading.rsplit_once(" line:col") {
            Some((before, after)) => format!("{before}{:>width$}:col{after}", "file:line"),
            None => self.heading,
        };
        Self { heading, file_width: Some(width), ..self }
    }

    pub(super) fn write(
        &mut self,
        lexer: &mut Lexer<'_>,
        token: Token,
        (file, position): (&str, Position),
        symbol: impl FnOnce(&mut Lexer<'_>) -> Option<Symbol>,
        output: &mut Vec<u8>,
    ) {
        let mut write = |text: &str| output.extend_from_slice(text.as_bytes());
        let blanks = |width: usize, used: usize| &BLANKS[..width.saturating_sub(used)];
        write(&std::mem::take(&mut self.heading));
        let (class, before, after) = &self.kinds[token.kind.index()];
        let attribute = attribute(symbol(lexer), lexer);
        let (mut line, mut column) = (itoa::Buffer::new(), itoa::Buffer::new());
        let (line, column) = (line.format(position.line), column.format(position.column));
        let text = shown(lexer.text(), *class);
        match self.file_width {
            Some(width) => {
                let file = printable(file);
                write(&" ".repeat(width.saturating_sub(file.width() + 1 + line.len())));
                [&*file, ":"].into_iter().for_each(&mut write);
            }
            None => write(blanks(5, line.len())),
        }
        let place = [line, ":", column, blanks(4, column.len())];
        place.into_iter().chain([before, &*text, after]).for_each(&mut write);
        if let Some(attribute) = attribute {
            [blanks(TEXT_WIDTH, text.width()), " ", &attribute].into_iter().for_each(&mut write);
        }
        write("\n");
    }
}

fn attribute(symbol: Option<Symbol>, lexer: &Lexer<'_>) -> Option<String> {
    if let Some(symbol) = symbol {
        return Some(["symbol ", itoa::Buffer::new().format(symbol.index())].concat());
    }
    match lexer.value()? {
        Value::Integer(integer) => Some(integer.to_string()),
        Value::Real(real) => real.is_finite().then(|| format!("{real:?}")),
        Value::String(text) => Some(shown(&text, Class::String).into_owned()),
        _ => None,
    }
}

/// A lexeme on one line, with escapes for line ends. White space has a dot for each blank.
fn shown(text: &[u8], class: Class) -> Cow<'_, str> {
    if text.iter().all(u8::is_ascii_graphic) {
        return decode(text);
    }
    let text = decode(text).replace('\n', "\\n").replace('\r', "\\r").replace('\t', "\\t");
    let text = if class == Class::Whitespace { text.replace(' ', "·") } else { text };
    printable(&text).into_owned().into()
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
