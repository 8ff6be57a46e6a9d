#![deny(deprecated)]

use retract_lex::Lex;

#[derive(Lex)]
enum Tie {
    #[regex("[0-9]+[a-f]*x")]
    Hex,
    #[regex("[0-9]+[.f][a-z]*")]
    Suffixed,
}

#[derive(Lex)]
enum Hidden {
    #[regex("[a-z]+", priority = 9)]
    Name,
    #[token("if")]
    If,
    #[regex("do$")]
    Do,
}

fn main() {}
