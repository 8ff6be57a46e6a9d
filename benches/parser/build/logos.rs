//! Rules as an enum for logos.

use crate::rules::{Language, Pattern, Style};

/// Defines `Token` and `Scanner`.
pub(crate) fn source(language: &Language) -> String {
    let mut attributes = Vec::new();
    // Priorities that fall from rule to rule break ties as lex does.
    for (priority, rule) in language.rules(Style::Plain).into_iter().rev().enumerate() {
        let (name, pattern, option) = match &rule.pattern {
            Pattern::Literal(text) if language.caseless => ("token", *text, ", ignore(case)"),
            Pattern::Literal(text) => ("token", *text, ""),
            Pattern::Regex(regex) => ("regex", regex.as_str(), ", allow_greedy = true"),
            Pattern::EndOfText => unreachable!("only start conditions need a rule for the end"),
        };
        let arguments = format!("b{pattern:?}, priority = {priority}{option}");
        let attribute = match rule.kind {
            Some(_) => format!("    #[{name}({arguments})]\n"),
            None => format!("#[logos(skip({arguments}))]\n"),
        };
        attributes.push((rule.kind, attribute));
    }
    let of = |wanted| -> String {
        attributes.iter().filter(|(kind, _)| *kind == wanted).map(|(_, text)| &**text).collect()
    };
    let mut source = "pub type Scanner<'a> = logos::Lexer<'a, Token>;\n\n".to_owned();
    source += "#[derive(logos::Logos, Clone, Copy)]\n#[logos(utf8 = false)]\n";
    source += &format!("{}pub enum Token {{\n", of(None));
    for kind in language.kinds() {
        source += &format!("{}    {} = {},\n", of(Some(kind)), kind.variant(), kind.number());
    }
    source + "}\n"
}
