//! Prints the tokens of standard input.

mod scanner {
    include!(concat!(env!("OUT_DIR"), "/calc.rs"));
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for found in scanner::Scanner::from_reader(std::io::stdin()).located() {
        let found = found?;
        println!("{}:{} {:?}", found.position.line, found.position.column, found.token);
    }
    Ok(())
}

#[test]
fn an_unclosed_comment_tells_where_it_opened() {
    let tokens: Result<Vec<_>, _> = scanner::Scanner::new("\n/* /* */\n").collect();
    assert_eq!(tokens.unwrap(), [scanner::Token::UnclosedComment { line: 2 }]);
}
