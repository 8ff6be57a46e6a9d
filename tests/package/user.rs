//! A program outside the workspace that uses each library. `.ci/package` builds and runs it.

use retract_diagrams::pascal::Pascal;
use retract_pascal::{SourceFile, check, ir, run};
use retract_scanner::spec::Spec;
use retract_scanner::{Input, Options};

const PROGRAM: &str = "begin writeln(6 * 7) end.";

fn main() {
    assert_eq!(Spec::parse("%%\n[0-9]+ return NUMBER;\n").expect("it is valid").rules.len(), 1);
    assert_eq!(Pascal::default().lexer(Input::memory(PROGRAM), &Options::default()).count(), 9);

    let checked = check(SourceFile::new("answer.pas", PROGRAM), &Default::default());
    let code = ir::lower(&checked.program.expect("it is correct"));
    let mut output = Vec::new();
    let console = run::Console::new(std::io::empty(), &mut output);
    run::run(&code, &run::Options::default(), console).expect("it runs");
    assert_eq!(output, b"42\n");
    println!("a new crate can use each library");
}
