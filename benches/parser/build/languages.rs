//! The tokens of the four languages.

use crate::rules::{Enclosed, Kind, Language};

pub(crate) const LANGUAGES: [&Language; 4] = [&PASCAL, &C, &JSON, &PYTHON];

const NAME: &str = "[a-zA-Z_][a-zA-Z0-9_]*";

const PASCAL: Language = Language {
    name: "pascal",
    caseless: true,
    skipped: &[r"[ \t\f\r\n]+", r"\/\/.*"],
    terminator: ";",
    brackets: &[("(", ")"), ("[", "]")],
    keywords: "and array as asm begin case class const constructor destructor div do downto else \
        end except exports file finalization finally for function goto if implementation in \
        inherited initialization interface is label library mod nil not object of operator or \
        packed procedure program property raise record repeat set shl shr string then threadvar \
        to try type unit until uses var while with xor",
    operators: "+ - * / ** = <> < <= > >= := += -= *= /= . .. , : ^ @",
    patterns: &[
        (NAME, Kind::Name),
        (r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?|\$[0-9a-fA-F]+|%[01]+", Kind::Number),
        (r"#([0-9]+|\$[0-9a-fA-F]+)", Kind::String),
    ],
    enclosed: &[
        Enclosed {
            condition: "STRING",
            open: "'",
            ordinary: r"[^'\n]",
            special: Some("''"),
            close: "'",
            cut: Some(r"\n"),
            kind: Some(Kind::String),
        },
        Enclosed {
            condition: "BRACES",
            open: r"\{",
            ordinary: "[^}]",
            special: None,
            close: r"\}",
            cut: None,
            kind: None,
        },
        Enclosed {
            condition: "STARS",
            open: r"\(\*",
            ordinary: "[^*]",
            special: Some(r"\*+[^*)]"),
            close: r"\*+\)",
            cut: Some(r"\*+"),
            kind: None,
        },
    ],
};

const C: Language = Language {
    name: "c",
    caseless: false,
    skipped: &[r"([ \t\v\f\r\n]|\\\r?\n)+", r"\/\/.*"],
    terminator: ";",
    brackets: &[("(", ")"), ("[", "]"), ("{", "}")],
    keywords: "auto break case char const continue default do double else enum extern float for \
        goto if inline int long register restrict return short signed sizeof static struct switch \
        typedef union unsigned void volatile while",
    operators: "... >>= <<= += -= *= /= %= &= ^= |= >> << ++ -- -> && || <= >= == != ## # , : = \
        . & ! ~ - + * / % < > ^ | ?",
    patterns: &[(NAME, Kind::Name), (r"\.?[0-9]([0-9a-zA-Z_.]|[eEpP][+-])*", Kind::Number)],
    enclosed: &[
        quoted("STRING", r#"L?\""#, r#"[^"\\\n]"#, r#"\""#),
        quoted("CHARACTER", "L?'", r"[^'\\\n]", "'"),
        Enclosed {
            condition: "COMMENT",
            open: r"\/\*",
            ordinary: "[^*]",
            special: Some(r"\*+[^/*]"),
            close: r"\*+\/",
            cut: Some(r"\*+"),
            kind: None,
        },
    ],
};

const JSON: Language = Language {
    name: "json",
    caseless: false,
    skipped: &[r"[ \t\r\n]+"],
    terminator: ",",
    brackets: &[("[", "]"), ("{", "}")],
    keywords: "true false null",
    operators: ":",
    patterns: &[(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", Kind::Number)],
    enclosed: &[Enclosed {
        condition: "STRING",
        open: r#"\""#,
        ordinary: r#"[^"\\\x00-\x1f]"#,
        special: Some(r#"\\(["\\/bfnrt]|u[0-9a-fA-F]{4})"#),
        close: r#"\""#,
        cut: Some(r"[\\\x00-\x1f]"),
        kind: Some(Kind::String),
    }],
};

const PYTHON: Language = Language {
    name: "python",
    caseless: false,
    skipped: &[r"[ \t\f\r]+", r"\\\r?\n", "#.*"],
    terminator: "\n",
    brackets: &[("(", ")"), ("[", "]"), ("{", "}")],
    keywords: "False None True and as assert async await break class continue def del elif else \
        except finally for from global if import in is lambda nonlocal not or pass raise return \
        try while with yield",
    operators: "+ - * / // % ** @ & | ^ ~ << >> < <= > >= == != = := += -= *= /= //= %= **= @= \
        &= |= ^= <<= >>= -> . ... , : ;",
    patterns: &[
        (NAME, Kind::Name),
        ("0[xXoObB][0-9a-fA-F_]+", Kind::Number),
        (r"([0-9][0-9_]*(\.[0-9_]*)?|\.[0-9][0-9_]*)([eE][+-]?[0-9]+)?[jJ]?", Kind::Number),
    ],
    enclosed: &[
        quoted("DOUBLE", r#"[bBfFrRuU]{0,2}\""#, r#"[^"\\\n]"#, r#"\""#),
        quoted("SINGLE", "[bBfFrRuU]{0,2}'", r"[^'\\\n]", "'"),
        Enclosed {
            condition: "LONG_DOUBLE",
            open: r#"[bBfFrRuU]{0,2}\"{3}"#,
            ordinary: r#"[^"\\]"#,
            special: Some(r#"\"{1,2}[^"\\]|\"{0,2}\\(.|\n)"#),
            close: r#"\"{3}"#,
            cut: Some(r#"\"{1,2}\\?|\\"#),
            kind: Some(Kind::String),
        },
        Enclosed {
            condition: "LONG_SINGLE",
            open: "[bBfFrRuU]{0,2}'{3}",
            ordinary: r"[^'\\]",
            special: Some(r"'{1,2}[^'\\]|'{0,2}\\(.|\n)"),
            close: "'{3}",
            cut: Some(r"'{1,2}\\?|\\"),
            kind: Some(Kind::String),
        },
    ],
};

/// A string on one line, in which a backslash escapes any byte.
const fn quoted(
    condition: &'static str,
    open: &'static str,
    ordinary: &'static str,
    close: &'static str,
) -> Enclosed {
    let (special, cut) = (Some(r"\\(.|\n)"), Some(r"[\\\n]"));
    Enclosed { condition, open, ordinary, special, close, cut, kind: Some(Kind::String) }
}
