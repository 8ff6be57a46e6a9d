//! The manual's examples in Rust that are excerpts of no other file.

type Outcome = Result<(), Box<dyn std::error::Error>>;

#[test]
fn scanning_pascal() -> Outcome {
    use retract_diagrams::pascal::{Dialect, Kind, Pascal};
    use retract_scanner::{Input, Options};

    let file = std::fs::File::open("samples/hello.pas")?;
    let mut lexer = Pascal::new(Dialect::Fpc).lexer(Input::stream(file), &Options::default());
    let mut lines = Vec::new();
    while let Some(token) = lexer.next() {
        if token.kind == Kind::Identifier {
            lines.push(lexer.position().line);
        }
    }
    lexer.finish()?;
    assert_eq!(lines, [1, 3]);
    Ok(())
}

#[test]
fn checking_pascal() -> Outcome {
    use retract_pascal::{Dialect, Options, SourceFile};

    let source = SourceFile::new("gcd.pas", std::fs::read("samples/gcd.pas")?);
    let checked = retract_pascal::check(source, &Options::default().dialect(Dialect::Iso));
    for found in &checked.diagnostics {
        println!("line {}: {}", checked.sources.line(found.span), found.message());
    }
    assert!(checked.program.is_some());
    Ok(())
}
