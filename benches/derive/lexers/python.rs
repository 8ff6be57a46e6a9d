use logos::{Filter, Lexer, Logos};

/// The open brackets and blocks.
#[derive(Default)]
pub struct Layout {
    brackets: usize,
    indents: Vec<usize>,
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(extras = Layout)]
#[logos(skip r"[ \t\f]+|\\\r?\n")]
#[logos(skip(r"#[^\n]*", allow_greedy = true))]
#[logos(subpattern digits = "[0-9][0-9_]*")]
#[logos(subpattern prefix = "[rRbBuUfF]{0,2}")]
#[logos(subpattern escape = r"\\(.|\n)")]
pub enum Token<'s> {
    /// The end of a line, and how many blocks the next opens (1) or closes (below 0).
    #[regex(r"\r?\n[ \t]*", newline)]
    Newline(isize),
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name(&'s str),
    #[regex(r"((?&digits)(\.[0-9_]*)?|\.(?&digits))([eE][+-]?(?&digits))?[jJ]?")]
    #[regex("0[xX][0-9a-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+")]
    Number(&'s str),
    #[regex(r#"(?&prefix)"([^"\\\n]|(?&escape))*""#)]
    #[regex(r"(?&prefix)'([^'\\\n]|(?&escape))*'")]
    #[regex(r#"(?&prefix)"""("{0,2}([^"\\]|(?&escape)))*""""#)]
    #[regex(r"(?&prefix)'''('{0,2}([^'\\]|(?&escape)))*'''")]
    String(&'s str),
    #[regex(r"[(\[{]", |lex| { lex.extras.brackets += 1; lex.slice() })]
    Open(&'s str),
    #[regex(r"[)\]}]", |lex| { lex.extras.brackets = lex.extras.brackets.saturating_sub(1); lex.slice() })]
    Close(&'s str),
    #[regex(r"([-+*/%&|^@]|\*\*|//|<<|>>)=")]
    Augmented(&'s str),
    #[token("False")]
    False,
    #[token("None")]
    None,
    #[token("True")]
    True,
    #[token("and")]
    And,
    #[token("as")]
    As,
    #[token("assert")]
    Assert,
    #[token("async")]
    Async,
    #[token("await")]
    Await,
    #[token("break")]
    Break,
    #[token("class")]
    Class,
    #[token("continue")]
    Continue,
    #[token("def")]
    Def,
    #[token("del")]
    Del,
    #[token("elif")]
    Elif,
    #[token("else")]
    Else,
    #[token("except")]
    Except,
    #[token("finally")]
    Finally,
    #[token("for")]
    For,
    #[token("from")]
    From,
    #[token("global")]
    Global,
    #[token("if")]
    If,
    #[token("import")]
    Import,
    #[token("in")]
    In,
    #[token("is")]
    Is,
    #[token("lambda")]
    Lambda,
    #[token("nonlocal")]
    Nonlocal,
    #[token("not")]
    Not,
    #[token("or")]
    Or,
    #[token("pass")]
    Pass,
    #[token("raise")]
    Raise,
    #[token("return")]
    Return,
    #[token("try")]
    Try,
    #[token("while")]
    While,
    #[token("with")]
    With,
    #[token("yield")]
    Yield,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("**")]
    Power,
    #[token("/")]
    Slash,
    #[token("//")]
    SlashSlash,
    #[token("%")]
    Percent,
    #[token("@")]
    At,
    #[token("&")]
    Ampersand,
    #[token("|")]
    Bar,
    #[token("^")]
    Caret,
    #[token("~")]
    Tilde,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token(":=")]
    Walrus,
    #[token("==")]
    Equal,
    #[token("!=")]
    NotEqual,
    #[token("<=")]
    LessEqual,
    #[token(">=")]
    GreaterEqual,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("=")]
    Assign,
    #[token("->")]
    Arrow,
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("...")]
    Ellipsis,
}

fn newline<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Filter<isize> {
    let is_blank = matches!(lex.remainder().as_bytes(), [b'#' | b'\n' | b'\r', ..]);
    if is_blank || lex.extras.brackets > 0 {
        return Filter::Skip;
    }
    let width = lex.span().len() - 1 - usize::from(lex.slice().starts_with('\r'));
    let indents = &mut lex.extras.indents;
    let before = indents.len();
    while indents.pop_if(|&mut indent| indent > width).is_some() {}
    if width > indents.last().copied().unwrap_or(0) {
        indents.push(width);
    }
    Filter::Emit(indents.len() as isize - before as isize)
}
