use logos::{FilterResult, Lexer, Logos};

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n\f]+")]
#[logos(skip(r"--([^\[\n][^\n]*|\[=*([^\[=\n][^\n]*)?)?", allow_greedy = true))]
#[logos(subpattern exponent = "[+-]?[0-9]+")]
pub enum Token<'s> {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name(&'s str),
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE](?&exponent))?")]
    #[regex(r"0[xX][0-9a-fA-F]+(\.[0-9a-fA-F]*)?([pP](?&exponent))?")]
    Number(&'s str),
    #[regex(r#""([^"\\\n]|\\z[ \t\r\n]*|\\(.|\n))*""#)]
    #[regex(r"'([^'\\\n]|\\z[ \t\r\n]*|\\(.|\n))*'")]
    #[regex(r"\[=*\[", long_bracket)]
    String(&'s str),
    #[regex(r"--\[=*\[", |lex| long_bracket(lex).map_or(FilterResult::Error(()), |_| FilterResult::<(), ()>::Skip))]
    LongComment,
    #[token("and")]
    And,
    #[token("break")]
    Break,
    #[token("do")]
    Do,
    #[token("else")]
    Else,
    #[token("elseif")]
    Elseif,
    #[token("end")]
    End,
    #[token("false")]
    False,
    #[token("for")]
    For,
    #[token("function")]
    Function,
    #[token("goto")]
    Goto,
    #[token("if")]
    If,
    #[token("in")]
    In,
    #[token("local")]
    Local,
    #[token("nil")]
    Nil,
    #[token("not")]
    Not,
    #[token("or")]
    Or,
    #[token("repeat")]
    Repeat,
    #[token("return")]
    Return,
    #[token("then")]
    Then,
    #[token("true")]
    True,
    #[token("until")]
    Until,
    #[token("while")]
    While,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("//")]
    SlashSlash,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("#")]
    Hash,
    #[token("&")]
    Ampersand,
    #[token("~")]
    Tilde,
    #[token("|")]
    Bar,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token("==")]
    Equal,
    #[token("~=")]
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
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("::")]
    Label,
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("..")]
    Concat,
    #[token("...")]
    Ellipsis,
}

/// Takes all up to the `]==]` that has as many `=` as the opener.
fn long_bracket<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<&'s str> {
    let level = lex.slice().bytes().filter(|&byte| byte == b'=').count();
    let rest = lex.remainder();
    let closes = |&at: &usize| {
        let after = &rest.as_bytes()[at + 1..];
        after.get(level) == Some(&b']') && after[..level].iter().all(|&byte| byte == b'=')
    };
    let end = rest.match_indices(']').map(|(at, _)| at).find(closes);
    lex.bump(end.map_or(rest.len(), |at| at + level + 2));
    end.map(|_| lex.slice())
}
