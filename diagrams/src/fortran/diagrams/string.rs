//! The diagram for Fortran's strings, in the modes `expression` and `format` of `mod.rs`.
//! Either quote will do. A doubled quote stands for one, and a backslash escapes nothing.

use crate::fortran::Kind;

retract_scanner::diagram!(
    pub(super) struct String;

    enum State {
        Start,
        InSingleQuotes,
        SawSingleQuote,
        InDoubleQuotes,
        SawDoubleQuote,
    }

    fn string(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (Start | SawSingleQuote, Some(b'\'')) => Go(InSingleQuotes),
            (Start | SawDoubleQuote, Some(b'"')) => Go(InDoubleQuotes),
            (Start, _) => Fail,
            (SawSingleQuote | SawDoubleQuote, _) => Retract(1, Kind::String),

            (InSingleQuotes, Some(b'\'')) => Go(SawSingleQuote),
            (InDoubleQuotes, Some(b'"')) => Go(SawDoubleQuote),
            (InSingleQuotes | InDoubleQuotes, Some(b'\n') | None) => {
                Retract(1, Kind::UnclosedString)
            }
            (InSingleQuotes | InDoubleQuotes, _) => Go(state),
        }
    }
);
