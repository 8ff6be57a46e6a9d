//! Prints the tokens of standard input.

mod diagrams;
mod language;

use std::sync::Arc;

use retract_scanner::{Input, Lexer, Options, decode};

use language::{Calc, Kind};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let input = Input::stream(std::io::stdin());
    let mut lexer: Lexer<Kind> = Lexer::new(Arc::new(Calc), input, &Options::default());
    while let Some(token) = lexer.next() {
        let (position, text) = (lexer.position(), decode(lexer.text()));
        let shown = match token.kind {
            Kind::Name => format!("Name({text:?})"),
            Kind::Number => format!("Number({:?})", text.parse::<f64>()?),
            Kind::Operator => format!("Operator('{text}')"),
            kind => lexer.problem().map_or(kind.name().to_owned(), |problem| problem.message),
        };
        println!("{}:{} {shown}", position.line, position.column);
    }
    Ok(lexer.finish()?)
}
