//! Rules as a scanner for re2c, in its fastest form: the NUL after the text stands in for all bounds
//! checks, and the consumer is inlined into each action.

use crate::rules::{Language, Pattern, Style};

const BEFORE_RULES: &str = r#"#include <stdlib.h>

#include "consumer.h"

/* No pattern here matches a NUL. To the other entrants it is like byte 1, so a text with a NUL of
 * its own is scanned again with that byte in its place. */
__attribute__((cold, noinline)) static uint64_t scan_without_nuls(const char *text, size_t length) {
    char *copy = calloc(length + 2, 1);
    if (!copy)
        abort();
    for (size_t at = 0; at < length; at++)
        copy[at] = text[at] ? text[at] : 1;
    uint64_t sum = scan(copy, length);
    free(copy);
    return sum;
}

uint64_t scan(char *text, size_t length) {
    const unsigned char *YYCURSOR = (unsigned char *)text, *YYMARKER, *start;
    uint64_t sum = 0;

next:
    start = YYCURSOR;
    /*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:yyfill:enable = 0;

    nul = [\x00];

    nul { return (char *)start == text + length ? sum : scan_without_nuls(text, length); }
"#;

pub(crate) fn source(language: &Language) -> String {
    let mut source = BEFORE_RULES.to_owned();
    for rule in language.rules(Style::Plain) {
        let pattern = match rule.pattern {
            Pattern::Literal(text) if language.caseless => format!("'{text}'"),
            Pattern::Literal(text) => format!("{text:?}"),
            Pattern::Regex(regex) => translate(&regex),
            Pattern::EndOfText => unreachable!("only start conditions need a rule for the end"),
        };
        let consume = |kind| format!("sum = consume(sum, {kind}, YYCURSOR - start); ");
        let action = rule.kind.map(|kind| consume(kind.number())).unwrap_or_default();
        source += &format!("    {pattern} {{ {action}goto next; }}\n");
    }
    source + "    */\n}\n"
}

/// The same pattern in re2c's notation, with NUL taken out of each class. No class may hold a `]`.
fn translate(mut regex: &str) -> String {
    let mut parts = Vec::new();
    while let Some(first) = regex.chars().next() {
        let through = |last| regex.find(last).expect("the bracket is closed") + 1;
        let length = match first {
            '[' => through(']'),
            '{' => through('}'),
            '\\' => 2,
            _ => 1,
        };
        let (item, rest) = regex.split_at(length);
        parts.push(match first {
            '[' | '.' => format!(r"({item} \ nul)"),
            '{' | '(' | ')' | '|' | '*' | '+' | '?' => item.to_owned(),
            '\\' if item.ends_with(char::is_alphabetic) => format!("\"{item}\""),
            _ => format!("{:?}", &item[length - 1..]),
        });
        regex = rest;
    }
    parts.join(" ")
}
