//! Runs the preprocessor for a [`Consumer`], which is how `lex --preprocess` sees it.

use std::ops::ControlFlow;

use retract_scanner::{Lexer, Options};

use super::{Environment, Fault, Listener};
use crate::pascal::{Dialect, Kind};
use crate::preprocess::{Consumer, Files, Place, Setup, Severity};

pub(in crate::pascal) fn run(
    files: Files,
    dialect: Dialect,
    setup: &Setup,
    options: &Options,
    consumer: &mut dyn Consumer,
) {
    let mut listener = Forward { consumer, recent: [Kind::Semicolon; 3] };
    super::run(files, Environment::new(dialect, Some(setup)), setup, options, &mut listener);
}

struct Forward<'c> {
    consumer: &'c mut dyn Consumer,
    /// The last tokens that are not trivia, latest last.
    recent: [Kind; 3],
}

impl Listener for Forward<'_> {
    fn token(
        &mut self,
        files: &Files,
        kind: Kind,
        place: Place,
        lexer: &mut Lexer<'_>,
    ) -> ControlFlow<()> {
        if !kind.class().is_trivia() {
            // A compiler reads nothing after the final `end.`.
            if matches!(self.recent, [before, Kind::End, Kind::Dot] if before != Kind::Dot) {
                return ControlFlow::Break(());
            }
            self.recent = [self.recent[1], self.recent[2], kind];
        }
        let (file, problem) = (place.file, super::problem(lexer, &place));
        self.consumer.token(files, kind.id(), place, lexer);
        if let Some(problem) = problem {
            self.consumer.problem(files, file, Severity::Error, problem);
        }
        ControlFlow::Continue(())
    }

    fn fault(&mut self, files: &Files, fault: Fault, place: Place) {
        self.consumer.problem(files, place.file, fault.severity(), fault.problem(&place));
    }

    fn variable(&self, name: &str) -> Option<String> {
        std::env::var(name).ok()
    }
}
