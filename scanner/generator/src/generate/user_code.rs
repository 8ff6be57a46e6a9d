//! Copies the Rust code of a specification into the scanner, for `actions` and `scanner`.
//!
//! Rust has no `#line`. So each line ends in a comment such as `// calc.l:12`, which the compiler
//! shows with any error in that line.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::writer::Writer;
use super::{exits, macros};
use crate::regex::Span;
use crate::spec::code::{Sort, Token, tokens};
use crate::spec::{Diagnostic, Problem, Spec};

/// The label of the block whose value is the token.
pub(super) const LABEL: &str = "'action";

/// flex's names for the methods of `yy`.
const METHODS: [(&str, &str); 5] = [
    ("BEGIN", "yy.begin"),
    ("yy_push_state", "yy.push"),
    ("yy_pop_state", "yy.pop"),
    ("yyless", "yy.less"),
    ("yymore", "yy.more"),
];

/// Rust's keywords that a start condition may be named as. It then gets a `_` after it.
const KEYWORDS: &str = "Self abstract as async await become box break const continue crate do dyn \
    else enum extern false final fn for gen if impl in let loop macro match mod move mut override \
    priv pub ref return self static struct super trait true try type typeof unsafe unsized use \
    virtual where while yield _";

/// The code of one specification.
pub(super) struct UserCode<'s> {
    spec: &'s Spec,
    file_name: String,
    /// The offset at which each line after the first starts.
    line_starts: Vec<usize>,
    /// The offset of each `return` that gives a token.
    token_returns: HashSet<usize>,
    /// The macros that are copied for the actions, by the offsets at which they start.
    copied_macros: BTreeMap<usize, Span>,
    /// What those copies have after the token that ends at an offset.
    insertions: HashMap<usize, String>,
    warnings: Vec<Diagnostic>,
}

impl<'s> UserCode<'s> {
    /// Reads the `actions`. `runtime` is the path of the module `v2`.
    pub(super) fn new(
        spec: &'s Spec,
        file_name: &str,
        mut actions: Vec<&Span>,
        runtime: &str,
    ) -> Result<Self, Diagnostic> {
        let ends = spec.source.match_indices(['\n', '\r']).map(|(offset, _)| offset);
        let ends = ends.filter(|&offset| !spec.source[offset..].starts_with("\r\n"));
        let mut code = Self {
            spec,
            file_name: printable(file_name),
            line_starts: ends.map(|end| end + 1).collect(),
            token_returns: HashSet::new(),
            copied_macros: BTreeMap::new(),
            insertions: HashMap::new(),
            warnings: Vec::new(),
        };
        actions.sort_by_key(|span| span.start);
        actions.dedup();
        let texts = actions.iter().map(|span| code.as_rust(span)).collect::<Result<Vec<_>, _>>()?;
        for (span, exits) in actions.iter().zip(exits::of_actions(&texts)) {
            code.note_exits(span, exits);
        }
        let macros = macros::reached_from(spec, actions.into_iter());
        code.copied_macros = macros.copied.into_iter().map(|span| (span.start, span)).collect();
        code.note_question_marks(macros.question_marks);
        for span in macros.returns {
            code.insertions
                .insert(span.start + "return".len(), format!(" {runtime}::Returned::returned("));
            code.insertions.entry(span.end).or_default().push(')');
        }
        Ok(code)
    }

    /// Where the actions are not Rust, or may lose a token.
    pub(super) fn warnings(&self) -> Vec<Diagnostic> {
        self.warnings.clone()
    }

    /// Writes items as they are.
    pub(super) fn write_items(&self, out: &mut Writer, span: &Span) {
        let tokens = self.tokens(span);
        let text = |token: &Token| match self.copied_macros.contains_key(&token.span.start) {
            true => format!("#[allow(unused_macros)] {}", token.text),
            false => token.text.to_owned(),
        };
        self.write(out, &tokens, tokens.iter().map(text).collect());
    }

    /// Writes the copies of the macros that return a token: see [`macros`].
    pub(super) fn write_macros(&self, out: &mut Writer) {
        for span in self.copied_macros.values() {
            let (tokens, is_block) = (self.tokens(span), self.spec.text(span).ends_with('}'));
            let text = |token: &Token| {
                let end = if token.span.end == span.end && !is_block { ";" } else { "" };
                [token.text, self.insertions.get(&token.span.end).map_or(end, String::as_str)]
                    .concat()
            };
            self.write(out, &tokens, tokens.iter().map(text).collect());
        }
    }

    /// Writes the statements of an action. `return` there gives a token, and a condition's bare name
    /// is enough for `begin` and `push`.
    pub(super) fn write_action(&self, out: &mut Writer, span: &Span) {
        let tokens = self.tokens(span);
        let tokens = without_outer_braces(&tokens);
        let rewrite = |index: usize| match tokens[index].text {
            _ if self.token_returns.contains(&tokens[index].span.start) => format!("break {LABEL}"),
            name if self.is_condition_argument(tokens, index) => {
                format!("Condition::{}", variant(name))
            }
            name => METHODS
                .iter()
                .find(|(flex, _)| *flex == name && is_free_call(tokens, index))
                .map_or(name, |(_, method)| method)
                .to_owned(),
        };
        self.write(out, tokens, (0..tokens.len()).map(rewrite).collect());
    }

    /// Whether an action has a `return` that gives a token.
    pub(super) fn gives_token(&self, span: &Span) -> bool {
        self.tokens(span).iter().any(|token| self.token_returns.contains(&token.span.start))
    }

    /// Code outside the actions, with neighbouring indented lines joined. Blocks that hold only
    /// comments are about the patterns, and are left out.
    pub(super) fn blocks(&self, spans: &[Span]) -> Vec<Span> {
        let mut blocks: Vec<Span> = Vec::new();
        for span in spans {
            match blocks.last_mut() {
                Some(last) if self.spec.source[last.end..span.start].trim().is_empty() => {
                    last.end = span.end
                }
                _ => blocks.push(span.clone()),
            }
        }
        blocks.retain(|span| self.tokens(span).iter().any(Token::is_code));
        blocks
    }

    /// An action as the parser can read it: a condition may be named as a keyword is.
    fn as_rust(&self, span: &Span) -> Result<String, Diagnostic> {
        let (tokens, mut text) = (self.tokens(span), self.spec.text(span).replace('\r', "\n"));
        for (index, token) in tokens.iter().enumerate() {
            let previous = tokens[..index].last().map_or("", |previous| previous.text);
            if token.text == "REJECT" && !matches!(previous, "." | "::" | "return") {
                return Err(Problem::Reject.at(token.span.clone()));
            }
            if self.is_condition_argument(&tokens, index) {
                let start = token.span.start - span.start;
                text.replace_range(start..start + token.text.len(), &"x".repeat(token.text.len()));
            }
        }
        Ok(text)
    }

    fn note_exits(&mut self, action: &Span, exits: exits::Exits) {
        let (source, has_errors) = (&self.spec.source, self.spec.options.error_type.is_some());
        let gives_error = |&start: &usize| {
            let value = tokens(source, start..action.end).filter(Token::is_code).skip(1).take(2);
            has_errors && value.map(|token| token.text).eq(["Err", "("])
        };
        let returns = exits.returns.iter().map(|offset| action.start + offset);
        self.token_returns.extend(returns.filter(|start| !gives_error(start)));
        self.note_question_marks(exits.question_marks.iter().map(|at| action.start + at));
        self.warnings.extend(exits.syntax_error.map(|(span, message)| {
            // The parser has no place for the end of its input.
            let span = if span == (0..0) { 0..action.len() } else { span };
            Problem::RustSyntax(message).at(action.start + span.start..action.start + span.end)
        }));
    }

    fn note_question_marks(&mut self, offsets: impl IntoIterator<Item = usize>) {
        if self.spec.options.error_type.is_none() {
            self.warnings
                .extend(offsets.into_iter().map(|at| Problem::DroppedToken.at(at..at + 1)));
        }
    }

    fn tokens(&self, span: &Span) -> Vec<Token<'s>> {
        tokens(&self.spec.source, span.clone()).collect()
    }

    /// `calc.l:12`
    fn place(&self, offset: usize) -> String {
        format!("{}:{}", self.file_name, self.line_of(offset) + 1)
    }

    fn line_of(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// Writes each token as its text in `texts`, and keeps the spacing.
    fn write(&self, out: &mut Writer, tokens: &[Token], texts: Vec<String>) {
        let pieces: Vec<(&Token, String)> = tokens.iter().zip(texts).collect();
        let lines: Vec<_> = pieces.split(|(token, _)| token.sort == Sort::LineEnd).collect();
        let is_filled = |line: &&[(&Token, String)]| !line.is_empty();
        let (Some(first), Some(last)) =
            (lines.iter().position(is_filled), lines.iter().rposition(is_filled))
        else {
            return;
        };
        let indents = lines.iter().filter_map(|line| self.indent(line.first()?.0));
        let margin = indents.min().unwrap_or(0);
        for line in &lines[first..=last] {
            let indent = line.first().and_then(|(token, _)| self.indent(token)).unwrap_or(margin);
            out.line(" ".repeat(indent - margin) + &self.line(line));
        }
    }

    fn line(&self, pieces: &[(&Token, String)]) -> String {
        let mut line = String::new();
        let mut end = pieces.first().map_or(0, |(token, _)| token.span.start);
        for (token, text) in pieces {
            line.extend([&self.spec.source[end..token.span.start], text]);
            end = token.span.end;
        }
        if pieces.iter().any(|(token, _)| token.sort != Sort::Comment) {
            line += &format!(" // {}", self.place(end - 1));
        }
        line
    }

    /// The width of the blanks before a token, if it is the first of its line.
    fn indent(&self, token: &Token) -> Option<usize> {
        let line = self.line_of(token.span.start).checked_sub(1);
        let before =
            &self.spec.source[line.map_or(0, |line| self.line_starts[line])..token.span.start];
        before.trim().is_empty().then(|| before.replace('\t', "    ").len())
    }

    fn is_condition_argument(&self, tokens: &[Token], index: usize) -> bool {
        let text = |index: usize| tokens.get(index).map_or("", |token| token.text);
        let before = |distance: usize| text(index.wrapping_sub(distance));
        let is_method = matches!((before(4), before(3), before(2)), ("yy", ".", "begin" | "push"));
        (is_method || matches!(before(2), "BEGIN" | "yy_push_state"))
            && (before(1), text(index + 1)) == ("(", ")")
            && self.spec.conditions.iter().any(|condition| condition.name == text(index))
    }
}

/// A start condition's name as a variant of a Rust enum.
pub(super) fn variant(name: &str) -> String {
    let prefix = if name.starts_with(char::is_numeric) { "_" } else { "" };
    let suffix = if KEYWORDS.split(' ').any(|keyword| keyword == name) { "_" } else { "" };
    format!("{prefix}{}{suffix}", name.replace('-', "_"))
}

/// Text that can stand in a line comment.
pub(super) fn printable(text: &str) -> String {
    let escape = |c: char| {
        if c == ' ' || c.is_ascii_graphic() { c.into() } else { c.escape_debug().to_string() }
    };
    text.chars().map(escape).collect()
}

/// Whether the name at `index` is called, and is neither a method nor the end of a path.
fn is_free_call(tokens: &[Token], index: usize) -> bool {
    tokens.get(index + 1).is_some_and(|next| next.text == "(")
        && tokens[..index].last().is_none_or(|before| !matches!(before.text, "." | "::"))
}

fn without_outer_braces<'t, 's>(tokens: &'t [Token<'s>]) -> &'t [Token<'s>] {
    let [first, inside @ .., last] = tokens else { return tokens };
    let mut depth = 0;
    let stays_open = inside.iter().all(|token| {
        depth += i64::from(token.text == "{") - i64::from(token.text == "}");
        depth >= 0
    });
    if (first.text, last.text) == ("{", "}") && stays_open { inside } else { tokens }
}
