use retract_lex::Lex;

#[derive(Lex)]
#[lex(extra = u8)]
#[lex(error = u8, error = u16)]
enum Options {
    #[token("a", priorty = 3)]
    A,
    #[token("b", ignore(ascii_case))]
    B,
    #[token('c')]
    C,
    #[token("d", priority = 1, |_| ())]
    D,
}

#[derive(Lex)]
#[lex(modes(Code, Comment))]
enum Modes {
    #[token("a", push = Coment)]
    A,
}

#[derive(Lex)]
enum Groups<'s> {
    #[regex("(?<name>a)")]
    Named { nme: &'s str },
    #[regex("(?<one>b)")]
    Two(&'s str, &'s str),
    #[regex("(?<digits>c)", |_, digit| digit)]
    Closure(&'s str),
}

#[derive(Lex)]
enum Lifetimes<'a, 'b> {
    #[token("a")]
    A(&'a str),
    B(&'b str),
}

#[derive(Lex)]
struct NotAnEnum;

fn main() {}
