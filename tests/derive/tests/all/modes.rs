use retract_lex::Lex;

use crate::tokens;

#[derive(Lex, Debug, Clone, PartialEq)]
#[lex(modes(Code, Text, Comment))]
#[lex(skip(" ", mode = Code))]
#[lex(skip(r"/\*", mode(Code, Comment), push = Comment))]
#[lex(skip(r"\*/", mode = Comment, pop))]
#[lex(skip("[^*/]+|[*/]", mode = Comment))]
pub(crate) enum Token {
    #[token("if")]
    If,
    #[token("in")]
    In,
    #[regex("[a-z]+")]
    Name,
    #[token("\"", push = Text)]
    #[token("\"", pop, mode = Text)]
    Quote,
    #[regex(r#"[^"$]+"#, mode = Text)]
    Text,
    #[token("${", mode = Text, push = Code)]
    Open,
    #[token("}", pop)]
    Close,
    #[token("!", begin = Text)]
    #[token("?", |lex| lex.begin(TokenMode::Text))]
    Switch,
}

#[test]
fn strings_and_code_nest() {
    let expected =
        "Quote:\" Text:if  Open:${ If:if Quote:\" Text:é Quote:\" Close:} Quote:\" In:in";
    assert_eq!(tokens::<Token>(r#""if ${if "é"}" in"#), expected);
}

#[test]
fn comments_nest_to_any_depth() {
    let text = format!("a{}x{}b", "/*".repeat(100_000), "*/ ".repeat(100_000));
    assert_eq!(tokens::<Token>(&text), "Name:a Name:b");
}

#[test]
fn what_is_left_open_shows_at_the_end() {
    let mut lexer = Token::lexer("/* /* */");
    assert_eq!((lexer.next(), lexer.mode(), lexer.mode_depth()), (None, TokenMode::Comment, 1));
}

#[test]
fn a_pop_with_nothing_pushed_is_an_error() {
    assert_eq!(tokens::<Token>("}a"), "?:} Name:a");
}

#[test]
fn a_rule_or_a_callback_begins_a_mode() {
    assert_eq!(
        [tokens::<Token>("!if"), tokens::<Token>("?if")],
        ["Switch:! Text:if", "Switch:? Text:if"]
    );
}

#[test]
fn a_morph_starts_in_the_first_mode() {
    let mut lexer = Token::lexer("\"if");
    lexer.next();
    let mut lexer = lexer.morph::<Token>();
    assert_eq!((lexer.mode_depth(), lexer.next()), (0, Some(Ok(Token::If))));
}
