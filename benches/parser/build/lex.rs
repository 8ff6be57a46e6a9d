//! Rules as a lex specification, with actions in Rust or in C.

use crate::rules::{Kind, Language, Pattern, Style};

/// Scans in place, which spares flex a copy, and takes each token from `yylex` as a parser does.
pub(crate) const IN_PLACE: &str = "%%

uint64_t scan(char *text, size_t length) {
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);
    uint64_t sum = 0;
    for (int kind; (kind = yylex()) != 0;)
        sum = consume(sum, kind, yyleng);
    yy_delete_buffer(buffer);
    return sum;
}
";

/// Reads through stdio, from a stream on the text.
pub(crate) const FROM_FILE: &str = "%%

uint64_t scan(char *text, size_t length) {
    FILE *file = fmemopen(text, length, \"r\");
    uint64_t sum = 0;
    yyrestart(file);
    for (int kind; (kind = yylex()) != 0;)
        sum = consume(sum, kind, yyleng);
    fclose(file);
    return sum;
}
";

pub(crate) fn for_retract(language: &Language, style: Style) -> String {
    let variant = |kind: Kind| format!("    {} = {},\n", kind.variant(), kind.number());
    let variants: String = language.kinds().into_iter().map(variant).collect();
    let rules = specification(language, style, |kind| format!("Token::{}", kind.variant()));
    format!(
        "%option source-type=\"[u8]\"\n%{{\n#[derive(Clone, Copy)]\npub enum Token {{\n{variants}}}\n%}}\n{rules}"
    )
}

/// `driver` is the last section.
pub(crate) fn for_flex(language: &Language, style: Style, driver: &str) -> String {
    let options = "%option noyywrap nounput noinput never-interactive 8bit nodefault";
    let rules = specification(language, style, |kind| kind.number().to_string());
    format!("{options}\n%{{\n#include \"consumer.h\"\n%}}\n{rules}{driver}")
}

/// All but the code before and after the rules. `value` is the expression for a kind.
fn specification(language: &Language, style: Style, value: fn(Kind) -> String) -> String {
    let mut source = String::new();
    if language.caseless {
        source += "%option caseless\n";
    }
    if style == Style::Modes {
        source.extend(language.enclosed.iter().map(|one| format!("%x {}\n", one.condition)));
    }
    source += "%%\n";
    for rule in language.rules(style) {
        let condition = rule.condition.map(|name| format!("<{name}>")).unwrap_or_default();
        let pattern = match rule.pattern {
            Pattern::Literal(text) => format!("{text:?}"),
            Pattern::Regex(regex) => regex,
            Pattern::EndOfText => "<<EOF>>".to_owned(),
        };
        let action = match (rule.begin, rule.kind.map(value)) {
            (None, None) => ";".to_owned(),
            (None, Some(token)) => format!("return {token};"),
            (Some(next), None) => format!("BEGIN({next});"),
            (Some(next), Some(token)) => format!("{{ BEGIN({next}); return {token}; }}"),
        };
        source += &format!("{condition}{pattern}  {action}\n");
    }
    source
}
