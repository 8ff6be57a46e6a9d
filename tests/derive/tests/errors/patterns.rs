use retract_lex::Lex;

#[derive(Lex)]
#[lex(subpattern digit = "[0-9]")]
enum Token {
    #[regex("[a-z]+(")]
    Unclosed,
    #[regex("é\n[z-a]")]
    Backwards,
    #[regex("(?&digit)+(?&digits)")]
    UnknownSubpattern,
    #[regex(r"(?&digit)\p{Greeek}")]
    UnknownClass,
    #[regex("a*")]
    Empty,
    #[token(b"\xFF")]
    NotUtf8,
    #[regex("^a")]
    StartOfText,
    #[regex(r"a\b")]
    UnicodeBoundary,
    #[regex(r"(?-u:\b)a")]
    #[regex("(?<=a)b")]
    Behind,
    #[regex("a(?=b)c")]
    AheadInTheMiddle,
    #[regex("a(?!bc)")]
    LongNegation,
    #[regex("a.*?(?=ab|ba)")]
    Overlap,
    #[regex("(a{1000}){1000}")]
    TooLarge,
}

fn main() {
    Token::lexer("").next();
}
