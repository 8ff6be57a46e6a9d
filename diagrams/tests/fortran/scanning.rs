//! What the tests share: scanning text, and showing its tokens in one line.

use pretty_assertions::assert_eq;
use retract_diagrams::fortran::{Form, Fortran, Kind};
use retract_scanner::{
    Class, Engine, Input, Keywords, Options, Position, Problem, Token, Value, decode,
};

/// All that can be asked of a token.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Scanned {
    pub(crate) token: Token<Kind>,
    pub(crate) text: String,
    pub(crate) position: Position,
    pub(crate) value: Option<Value>,
    pub(crate) problem: Option<Problem>,
}

pub(crate) fn fixed() -> Fortran {
    Fortran::new(Form::Fixed)
}

pub(crate) fn free() -> Fortran {
    Fortran::new(Form::Free)
}

pub(crate) fn scan_with(fortran: Fortran, input: Input<'_>, options: Options) -> Vec<Scanned> {
    let mut lexer = fortran.lexer(input, &options);
    let mut tokens = Vec::new();
    while let Some(token) = lexer.next() {
        let (text, position) = (decode(lexer.text()).into_owned(), lexer.position());
        tokens.push(Scanned {
            token,
            text,
            position,
            value: lexer.value(),
            problem: lexer.problem(),
        });
    }
    lexer.finish().unwrap();
    tokens
}

pub(crate) fn scan(fortran: Fortran, text: impl AsRef<[u8]>) -> Vec<Scanned> {
    scan_with(fortran, Input::memory(&text), Options::default())
}

/// The tokens with trivia, once it is checked that they cover the text in order, that leaving the
/// trivia out changes no other token, and that all engines and a stream agree.
pub(crate) fn scan_every_way(fortran: Fortran, text: &[u8]) -> Vec<Scanned> {
    let options = Options::default().trivia(true);
    let tokens = scan_with(fortran, Input::memory(text), options);
    assert!(tokens.is_sorted_by_key(|scanned| scanned.token.start), "{tokens:#?}");
    let covered = tokens.iter().fold(0, |covered, Scanned { token, .. }| {
        assert!(token.start <= covered && token.start <= token.end, "{token:?} in {tokens:#?}");
        covered.max(token.end)
    });
    assert_eq!(covered, text.len() as u64);
    let engines = Engine::ALL.iter().map(|&engine| options.engine(engine));
    for options in engines.chain(Keywords::ALL.iter().map(|&keywords| options.keywords(keywords))) {
        assert!(scan_with(fortran, Input::memory(text), options) == tokens, "{options:?} differs");
    }
    assert_eq!(scan_with(fortran, Input::stream_with_half_size(text, 5), options), tokens);
    let significant = tokens.iter().filter(|scanned| !scanned.token.kind.class().is_trivia());
    let streamed = scan_with(fortran, Input::stream_with_half_size(text, 3), Options::default());
    assert_eq!(streamed.iter().collect::<Vec<_>>(), significant.collect::<Vec<_>>());
    tokens
}

/// The tokens with a blank between each two. A keyword is shown as `#IF`, a label as `@10`, part of a
/// format as `{I5}`, a directive as `«...»`, an error as `?code`, and the end of a statement as `;`.
/// The last end is left out.
pub(crate) fn show(fortran: Fortran, text: impl AsRef<[u8]>) -> String {
    let shown = |Scanned { token, text, problem, .. }: Scanned| match token.kind.class() {
        Class::Whitespace | Class::Comment => None,
        Class::Keyword => Some(format!("#{text}")),
        Class::Label => Some(format!("@{text}")),
        Class::Format => Some(format!("{{{text}}}")),
        Class::Directive => Some(format!("«{text}»")),
        Class::End => Some(";".to_owned()),
        Class::Error => Some(format!("?{}", problem.unwrap().code)),
        _ => Some(text),
    };
    let tokens: Vec<_> =
        scan_every_way(fortran, text.as_ref()).into_iter().filter_map(shown).collect();
    tokens.strip_suffix(&[";".to_owned()]).unwrap_or(&tokens).join(" ")
}

/// Checks rows of source and tokens as [`show`] gives them.
pub(crate) fn check(fortran: Fortran, rows: &[(&str, &str)]) {
    for (source, tokens) in rows {
        assert_eq!(show(fortran, source), *tokens, "in {source:?}");
    }
}

/// Moves each line to column 7.
pub(crate) fn cards(statements: &str) -> String {
    statements.lines().map(|line| format!("      {line}\n")).collect()
}

/// The statements that tokens from [`show`] stand for, without a blank, on as many cards as they need.
pub(crate) fn squeezed_cards(shown: &str) -> String {
    let squeeze = |statement: &str| statement.replace(['#', '{', '}', ' '], "");
    let statements: Vec<_> = shown.split(" ; ").map(squeeze).collect();
    let card = |(index, code): (usize, &[u8])| {
        format!("     {}{}\n", if index == 0 { ' ' } else { '+' }, decode(code))
    };
    statements
        .iter()
        .flat_map(|statement| statement.as_bytes().chunks(66).enumerate())
        .map(card)
        .collect()
}
