//! The message, label and help for every lexical error in Fortran. `layer.rs` calls [`describe`]
//! when the lexer is asked about an error token.

use std::ops::Range;

use retract_scanner::{Problem, Token, TokenKind, decode, illegal_character};

use super::source::count_characters;
use super::{Form, Kind, values};

const TRY_FREE: &str = "if the file is in free form, use `--form free`";
const TRY_FIXED: &str = "if the file is in fixed form, use `--form fixed`";
const TRY_INCLUDER: &str =
    "if the file is included within a statement, scan its includer with `--preprocess`";

/// The line length that compilers offer beside 72.
const WIDE_LINES: usize = 132;

/// The most characters of a token that a message quotes.
const QUOTED_CHARACTERS: usize = 32;

/// What an error token's own text does not tell.
#[derive(Clone)]
pub(super) enum Note {
    /// Its statement lost code.
    LostCode(LostCode),
    /// FORTRAN 77 has none of this.
    Forbidden(&'static str),
}

/// Why some text may have been misread, when the preprocessor is not run.
#[derive(Clone, Copy)]
pub(super) enum Doubt {
    /// A token has parts on both sides of a conditional's line.
    Split,
    /// Whether a line continues the one before depends on a condition.
    Continued,
    /// Whether a statement starts a function depends on a condition.
    Function,
    /// A statement seems to start with a macro.
    Macro,
    /// The preprocessor makes a line part of a comment before it.
    Hidden,
    /// Reading each branch with its whole statement would take too long.
    Tangled,
}

impl Doubt {
    pub(super) fn describe(self, span: Range<u64>) -> Problem {
        const CONDITION: &str = "depends-on-symbol";
        const GUESS: &str = "read as the default symbols give it";
        let (code, message, label) = match self {
            Self::Split => (
                CONDITION,
                "this token runs across a line of a conditional",
                "its text differs from branch to branch",
            ),
            Self::Continued => {
                (CONDITION, "where this statement ends depends on a condition", GUESS)
            }
            Self::Function => {
                (CONDITION, "whether this starts a function depends on a condition", GUESS)
            }
            Self::Tangled => (
                CONDITION,
                "this statement is too long to be read again for each branch",
                "keywords near here may be wrong",
            ),
            Self::Hidden => (
                "hidden-line",
                "a `\\` or `/*` in an earlier comment hides this line",
                "read as a comment, as by gfortran's preprocessor",
            ),
            Self::Macro => (
                "unexpanded-macro",
                "this statement seems to start with a macro",
                "this and any later such statement are read as expressions",
            ),
        };
        Problem::new(code, message, span)
            .label(label)
            .help("use `--preprocess`, with `-D` and `-I`, for the tokens that the compiler sees")
    }
}

/// Adds to the help of an error in a file that is meant for the preprocessor.
pub(super) fn suggest_preprocessing(problem: Problem) -> Problem {
    if problem.help.contains("`--preprocess`") {
        return problem;
    }
    let help = format!("{}; if a macro or an `#if` is the cause, use `--preprocess`", problem.help);
    problem.help(help)
}

/// Code beyond the last column.
#[derive(Clone)]
pub(super) struct LostCode {
    pub(super) span: Range<u64>,
    /// The last column, and the one that the statement would need.
    pub(super) column: usize,
    pub(super) needed: usize,
}

/// What is wrong with an error token.
pub(super) fn describe(token: Token, text: &[u8], form: Form, note: Option<&Note>) -> Problem {
    let error = ErrorToken { text, span: token.start..token.end, form };
    let kind = Kind::from_id(token.kind);
    match (kind, note) {
        (_, Some(Note::Forbidden(what))) => error.forbidden(what),
        (Kind::CutStatement, Some(Note::LostCode(lost_code))) => {
            let message = format!("this statement runs past column {}", lost_code.column);
            Problem::new("line-too-long", message, lost_code.span.clone())
                .label("this is ignored, which leaves the statement unfinished")
                .help(lost_code.advice())
        }
        (
            Kind::UnclosedString
            | Kind::UnclosedOperator
            | Kind::ShortHollerith
            | Kind::MalformedNumber,
            Some(Note::LostCode(lost_code)),
        ) => error.of_kind(kind).help(lost_code.advice()),
        _ => error.of_kind(kind),
    }
}

impl LostCode {
    fn advice(&self) -> String {
        let length = if self.needed <= WIDE_LINES { "132" } else { "none" };
        let column = self.column;
        format!(
            "text past column {column} is ignored: break the line, or use `--line-length {length}`"
        )
    }
}

struct ErrorToken<'t> {
    text: &'t [u8],
    span: Range<u64>,
    form: Form,
}

impl ErrorToken<'_> {
    fn of_kind(&self, kind: Kind) -> Problem {
        match kind {
            Kind::UnclosedString => self.unclosed_string(),
            Kind::ShortHollerith => self.short_hollerith(),
            Kind::MalformedNumber => self.malformed_number(),
            Kind::MalformedBoz => self.malformed_boz(),
            Kind::BadLabel => self.bad_label(),
            Kind::NothingToContinue => self.nothing_to_continue(),
            Kind::UnclosedOperator => self
                .problem("unclosed-operator", "this operator has no closing dot")
                .label("it opens here")
                .help("an operator is letters between two dots, as in `.AND.`"),
            Kind::UnclosedComment => {
                let opener = self.span.start..self.span.start + 2;
                Problem::new("unclosed-comment", "this C comment is not closed", opener)
                    .label("it opens here")
                    .help("add `*/` where it should end")
            }
            Kind::UnknownDescriptor => self
                .problem("unknown-descriptor", format!("`{}` is no edit descriptor", self.quoted()))
                .label("in this format")
                .help("write one such as `I5`, `F10.3` or `-1P`, or put text in quotes"),
            Kind::MisplacedLabel => self
                .problem("bad-label", "this label is not in columns 1 to 5")
                .label("no statement starts with a digit")
                .help(format!("move it there, or mark a continuation in column 6; {TRY_FREE}")),
            Kind::LabelledContinuation => self
                .problem("bad-label", "a continuation line cannot have a label")
                .label("column 6 marks this line as a continuation")
                .help(format!("start the statement in column 7, or remove the label; {TRY_FREE}")),
            Kind::MissingContinuation => self
                .problem("missing-continuation", "no continuation line follows this `&`")
                .label("the file ends after it")
                .help(format!("finish the statement, or remove the `&`; {TRY_INCLUDER}")),
            Kind::FixedFormComment => self
                .problem("other-form", "this looks like a comment line of fixed form")
                .label("in free form a comment starts with `!`")
                .help(TRY_FIXED),
            Kind::FixedFormContinuation => self
                .problem("other-form", "this looks like a continuation line of fixed form")
                .label("in free form an `&` ends the line before")
                .help(TRY_FIXED),
            _ => self.illegal(),
        }
    }

    fn problem(&self, code: &'static str, message: impl Into<String>) -> Problem {
        Problem::new(code, message, self.span.clone())
    }

    /// The start of the text, fit to stand in a message.
    fn quoted(&self) -> String {
        let text = decode(self.text);
        let mut shown = text.chars().map(|c| if c.is_control() { ' ' } else { c });
        let head: String = shown.by_ref().take(QUOTED_CHARACTERS).collect();
        if shown.next().is_some() { head + "..." } else { head }
    }

    fn forbidden(&self, what: &str) -> Problem {
        let message = match what.strip_prefix("such ") {
            Some(sort) => format!("FORTRAN 77 has no {sort} `{}`", self.quoted()),
            None if what.starts_with("names") => {
                format!("FORTRAN 77 has no {what}, and `{}` has {}", self.quoted(), self.text.len())
            }
            None => format!("FORTRAN 77 has no {what}"),
        };
        self.problem("not-fortran-77", message)
            .label("this is an extension, or later Fortran")
            .help("rewrite it, or leave out `--strict`")
    }

    fn unclosed_string(&self) -> Problem {
        let text = decode(self.text);
        let quote = text.chars().find(|c| matches!(c, '\'' | '"')).unwrap_or('\'');
        let help = if text.contains(['‘', '’', '“', '”']) {
            format!("replace the curly quote with a straight one, `{quote}`")
        } else if self.form == Form::Fixed && text.ends_with('&') {
            format!("in fixed form only column 6 continues a line; {TRY_FREE}")
        } else {
            format!("add a `{quote}` where it should end; a quote inside a string is written twice")
        };
        let opener = self.span.start..self.span.start + 1;
        Problem::new("unclosed-string", "this string is not closed in its statement", opener)
            .label("it opens here")
            .help(help)
    }

    fn short_hollerith(&self) -> Problem {
        let (count, characters) = values::split_hollerith(self.text);
        let count = ErrorToken { text: count, span: self.span.clone(), ..*self }.quoted();
        let message = if count.bytes().all(|digit| digit == b'0') {
            "this Hollerith constant has a count of zero".to_owned()
        } else {
            format!("this Hollerith constant is shorter than its count of {count}")
        };
        let left = count_characters(characters.trim_ascii_end());
        self.problem("short-hollerith", message)
            .label(format!("the statement ends {left} characters after the `H`"))
            .help("make the count the number of characters, blanks included, or use quotes")
    }

    fn malformed_number(&self) -> Problem {
        let (message, help) = match self.text.last() {
            Some(b'_') => ("this number has no kind after its `_`", "name one, as in `1.0_dp`"),
            _ => ("this number's exponent has no digits", "write them, as in `1.0E+6`"),
        };
        self.problem("malformed-number", message).label("malformed number").help(help)
    }

    fn malformed_boz(&self) -> Problem {
        let (base, digits) = match values::radix(self.text) {
            2 => ("binary", "0 and 1"),
            8 => ("octal", "0 to 7"),
            _ => ("hexadecimal", "0 to 9 and A to F"),
        };
        self.problem("malformed-number", format!("this {base} constant has a wrong digit, or none"))
            .label("malformed constant")
            .help(format!("between the quotes, use only the digits {digits}"))
    }

    fn bad_label(&self) -> Problem {
        let wrong = self.text.iter().position(|&byte| !byte.is_ascii_digit() && byte != b' ');
        let Some(wrong) = wrong else {
            let is_zero = self.text.iter().all(|&digit| digit == b'0');
            let fault = if is_zero { "is zero" } else { "has more than five digits" };
            return self
                .problem("bad-label", format!("this label {fault}"))
                .label("bad label")
                .help("a label is a number from 1 to 99999");
        };
        let start = self.span.start + wrong as u64;
        if !self.text[wrong].is_ascii_graphic() {
            let run = self.text[wrong..].iter().take_while(|byte| !byte.is_ascii_graphic());
            return illegal_character(&self.text[wrong..][..run.count()], start, "Fortran");
        }
        let character = char::from(self.text[wrong]);
        let message = format!("a label holds only digits, and this one has `{character}`");
        Problem::new("bad-label", message, start..start + 1)
            .label("columns 1 to 5 are for the label")
            .help(format!("start the statement in column 7; {TRY_FREE}"))
    }

    fn nothing_to_continue(&self) -> Problem {
        let (label, help) = match self.form {
            Form::Fixed => (
                "a character in column 6 continues the line before",
                format!("start the statement in column 7; {TRY_FREE}"),
            ),
            Form::Free => (
                "the line before does not end in `&`",
                format!("add an `&` there, or remove this one; {TRY_FIXED}"),
            ),
        };
        self.problem("nothing-to-continue", "this continuation line has nothing to continue")
            .label(label)
            .help(format!("{help}; {TRY_INCLUDER}"))
    }

    fn illegal(&self) -> Problem {
        let mut problem = illegal_character(self.text, self.span.start, "Fortran");
        problem.span = self.span.clone();
        match (self.text, self.form) {
            (b"&", Form::Fixed) => {
                problem.help(format!("in fixed form only column 6 continues a line; {TRY_FREE}"))
            }
            (b"&", Form::Free) => problem.help("an `&` continues a line only at its end"),
            (b"^", _) => problem.help("write `**` for a power"),
            (b"|", _) => problem.help("write `.OR.`"),
            (b".", _) => {
                problem.help("a dot belongs to a number, or to an operator such as `.EQ.`")
            }
            _ => problem,
        }
    }
}
