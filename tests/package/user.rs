//! A program outside the workspace that uses each library. `.ci/package` builds and runs it.

use retract_diagrams::pascal::Pascal;
use retract_explain::{FailureFunction, Format};
use retract_lex::Lex;
use retract_pascal::{SourceFile, check, ir, run};
use retract_scanner::spec::Spec;
use retract_scanner::{Input, Options};

const PROGRAM: &str = "begin writeln(6 * 7) end.";

#[derive(Lex, Debug, PartialEq)]
#[lex(skip " ")]
enum Token<'s> {
    #[token("begin")]
    Begin,
    #[regex("[a-z]+")]
    Name(&'s str),
}

fn main() {
    assert!(Token::lexer(PROGRAM).take(2).eq([Ok(Token::Begin), Ok(Token::Name("writeln"))]));
    assert_eq!(Spec::parse("%%\n[0-9]+ return NUMBER;\n").expect("it is valid").rules.len(), 1);
    assert_eq!(Pascal::default().lexer(Input::memory(PROGRAM), &Options::default()).count(), 9);

    let checked = check(SourceFile::new("answer.pas", PROGRAM), &Default::default());
    let code = ir::lower(&checked.program.expect("it is correct"));
    let mut output = Vec::new();
    let console = run::Console::new(std::io::empty(), &mut output);
    run::run(&code, &run::Options::default(), console).expect("it runs");
    assert_eq!(output, b"42\n");

    let mut text = Vec::new();
    FailureFunction::new(&["ab".into()]).write(&mut text, Format::Text).expect("it is in memory");
    assert!(text.starts_with(b"Trie: 1 keyword, 3 states"));

    let reader = retract_course::Reader::new(retract_course::Notation::Course);
    assert!(reader.expression("(a + b)*").expect("it is valid").accepts("abba"));

    // This ends the process, with the status of the subcommand that the arguments name.
    retract::Workbench::new(Pascal::default(), &["pas"]).run()
}
