//! Prints the tokens of standard input, pulling them from a `Lexer` as a parser would.
//! `bin/workbench.rs` is this crate's other program.

use std::sync::Arc;

use calc_diagrams::{Calc, Kind};
use retract_scanner::{Input, Lexer, Options, decode};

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
