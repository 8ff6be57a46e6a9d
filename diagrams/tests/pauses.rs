//! `Lexer::try_next` over a reader that often has nothing yet gives what a scan in memory gives.

use std::io::{self, ErrorKind, Read};
use std::sync::Arc;

use pretty_assertions::assert_eq;
use retract_diagrams::fortran::{Form, Fortran};
use retract_diagrams::pascal::Pascal;
use retract_scanner::spec::{Spec, SpecLanguage};
use retract_scanner::{Engine, Input, Language, Lexer, Options};

/// Gives `size` bytes a read, and has nothing yet before each and before its end.
struct Hesitant<'a> {
    text: &'a [u8],
    size: usize,
    is_ready: bool,
}

impl Read for Hesitant<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.is_ready = !self.is_ready;
        if self.is_ready {
            return Err([ErrorKind::WouldBlock, ErrorKind::TimedOut][self.text.len() % 2].into());
        }
        let size = self.size.min(buffer.len());
        self.text.read(&mut buffer[..size])
    }
}

/// All that can be asked of each token, and the number of pauses.
fn pull(mut lexer: Lexer) -> (Vec<String>, usize) {
    let (mut tokens, mut pauses) = (Vec::new(), 0);
    while let Some(outcome) = lexer.try_next().transpose() {
        let Ok(token) = outcome else {
            pauses += 1;
            continue;
        };
        let attributes = (lexer.position(), lexer.symbol(), lexer.problem());
        lexer.excerpt(token.start, 20);
        tokens.push(format!("{token:?} {} {attributes:?}", lexer.text().escape_ascii()));
    }
    tokens.extend(lexer.take_warnings().iter().map(|warning| format!("{:?}", warning.problem)));
    lexer.finish().unwrap();
    (tokens, pauses)
}

fn check(language: impl Language + 'static, text: &str) {
    let language = Arc::new(language);
    for &engine in Engine::ALL {
        let mut options = Options::default();
        (options.engine, options.trivia, options.max_identifier) = (engine, true, Some(4));
        let (expected, _) = pull(Lexer::new(language.clone(), Input::memory(text), &options));
        for (size, half_size) in [(1, 4096), (3, 2), (17, 64)] {
            let reader = Hesitant { text: text.as_bytes(), size, is_ready: false };
            let input = Input::stream_with_half_size(reader, half_size);
            let (tokens, pauses) = pull(Lexer::new(language.clone(), input, &options));
            assert_eq!(tokens, expected, "{engine:?} {size}");
            assert!(pauses >= text.len() / size);
        }
    }
}

#[test]
fn pascal_keeps_its_dialect_its_comments_and_its_assembler() {
    let text =
        "\u{feff}{ a { b } } c := ^G; p^ := 1..2e+; {$mode delphi} { { } asm mov \"a\" end; 'é";
    check(Pascal::default(), text);
}

#[test]
fn fortran_keeps_its_continued_statements() {
    let fixed = "      DO 10 I = 1,\nC note\n     +  20\n   10 FORMAT(5Hab c , I2)\n      END\n";
    check(Fortran::new(Form::Fixed), fixed);
    check(
        Fortran::new(Form::Free),
        "module m\ncontains\nreal function f(x) ! a\nf = 'a&\n &b'\nend",
    );
}

#[test]
fn a_specification_keeps_its_stack_and_forgets_false_dead_ends() {
    let rules = "%x C\n%%\n<*>\"(\"  yy_push_state(C);\n<C>\")\"  yy_pop_state();\n\
                 <*>a  return A;\n<*>a*b  return B;\n";
    let spec = Spec::parse(rules).unwrap();
    let language = SpecLanguage::new("nested", &spec, &spec.compile().unwrap());
    check(language, &format!("((aa)é{}b))", "a".repeat(150)));
}
