//! [`Style`]: by which language's rules the end of an action or a block is found. A specification
//! does not say what its code is written in, so `Spec::parse` tells that from the text.

use super::lines::Lines;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Style {
    /// A string may hold line ends, and an apostrophe may start a lifetime.
    #[default]
    Rust,
    /// Strings and character constants end with their line at the latest.
    C,
    /// As flex reads C: braces count in a `//` comment, and `%}` closes a block that precedes the
    /// rules only in the first column, and any other wherever it is.
    Flex,
    /// An action without braces goes on over the lines that are indented further than its rule.
    Pascal,
}

impl Style {
    /// The style that the text suggests.
    pub(super) fn of(mut lines: Lines) -> Self {
        let (mut section, mut is_pascal, mut in_comment) = (0, false, false);
        while !lines.at_end() && section < 2 {
            let line = without_comment(lines.line(), &mut in_comment);
            if is_preprocessor_line(line) {
                return Self::C;
            }
            section += usize::from(line.starts_with("%%"));
            is_pascal |= section == 1 && is_pascal_line(line);
            lines.finish_line();
        }
        if is_pascal { Self::Pascal } else { Self::Rust }
    }
}

/// The part of a line that is before any comment of C or Rust.
fn without_comment<'l>(line: &'l str, in_comment: &mut bool) -> &'l str {
    let starts_word = |&at: &usize| at == 0 || line[..at].ends_with([' ', '\t', ';']);
    let opener = |mark| line.match_indices(mark).map(|(at, _)| at).find(starts_word);
    let block = if *in_comment { Some(0) } else { opener("/*") };
    let start = block.into_iter().chain(opener("//")).min().unwrap_or(line.len());
    *in_comment = block == Some(start) && !line[start..].contains("*/");
    &line[..start]
}

/// A rule such as `#if  return IF;` is none.
fn is_preprocessor_line(line: &str) -> bool {
    let Some(directive) = line.trim_start().strip_prefix('#') else { return false };
    let mut words = directive.split_whitespace();
    match (words.next(), words.next(), words.next()) {
        (Some("include"), Some(name), None) => name.starts_with(['<', '"']),
        (Some("if" | "ifdef" | "ifndef"), Some(name), None) => {
            name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        }
        _ => false,
    }
}

fn is_pascal_line(line: &str) -> bool {
    let line = line.to_ascii_lowercase();
    let words = Vec::from_iter(line.split_whitespace());
    match words[..] {
        ["end;"] => true,
        [_, .., "end;"] => words[words.len() - 2].ends_with(';'),
        [.., "then"] => words.contains(&"if"),
        _ => words.iter().skip(2).any(|&word| word == ":=") && !line.contains(['"', '{']),
    }
}
