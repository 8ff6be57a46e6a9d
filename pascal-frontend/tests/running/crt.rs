//! The `crt` unit on a terminal, and its keys.

use std::io;

use retract_pascal::Dialect;
use retract_pascal::run::{self, Console, Keyboard};

use crate::{lowered, outcome_with};

/// What is typed by each time that the program asks, the first last.
struct Typist(Vec<&'static [u8]>);

impl Keyboard for Typist {
    fn keys(&mut self, _: bool) -> io::Result<Vec<u8>> {
        Ok(self.0.pop().unwrap().to_vec())
    }
}

fn on_terminal(text: &str, typist: Typist) -> String {
    let mut output = Vec::new();
    let console = Console::new(io::empty(), &mut output).terminal(true).keyboard(typist);
    _ = run::run(&lowered(Dialect::Fpc, text), &run::Options::default(), console);
    String::from_utf8(output).unwrap().replace('\x1b', "^")
}

#[test]
fn a_terminal_gets_sequences_and_is_left_as_it_was() {
    let text = "uses crt; var n: byte;
        begin ClrScr; GotoXY(5, 2); TextColor(Yellow); TextBackground(Blue); write(WhereX, WhereY, 1 div n) end.";
    let expected = "^[2J^[1;1H^[2;5H^[93m^[44m52^[0m^[?25h\n";
    assert_eq!(on_terminal(text, Typist(Vec::new())), expected);
}

#[test]
fn keys_are_those_of_turbo_pascal() {
    let text = "uses crt; begin write(KeyPressed, KeyPressed);
        repeat write(' ', Ord(ReadKey)) until not KeyPressed end.";
    let typist = Typist(vec![b"", b"a\x1b[A\n", b""]);
    assert_eq!(on_terminal(text, typist), "FALSETRUE 97 0 72 13");
}

#[test]
fn with_no_keyboard_keys_come_from_the_input() {
    let text = "uses crt; begin write(ReadKey, Ord(ReadKey), Ord(ReadKey):2); Delay(60000) end.";
    assert_eq!(outcome_with(Dialect::Fpc, text, &run::Options::default(), "y\n"), "y10 0");
}
