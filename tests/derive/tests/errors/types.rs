use retract_lex::Lex;

#[derive(Lex)]
enum Token {
    #[regex("[0-9]+")]
    Number(u32),
}

fn main() {}
