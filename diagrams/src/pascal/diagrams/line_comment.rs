//! The diagram for Pascal's comments from `//` to the end of the line.
//! `mod.rs` lists it in every mode, before the operator `/`.

use crate::pascal::Kind;
use crate::pascal::dialect::Features;

retract_scanner::diagram!(
    pub(super) struct LineComment(pub(super) Features);

    enum State {
        Start,
        SawSlash,
        InComment,
    }

    fn line_comment(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (Start, Some(b'/')) => Go(SawSlash),
            (SawSlash, Some(b'/')) => Go(InComment),
            (Start | SawSlash, _) => Fail,

            (InComment, Some(b'\n' | b'\r') | None) if self.0.extended => Retract(1, Kind::Comment),
            (InComment, Some(b'\n' | b'\r') | None) => Retract(1, Kind::ForeignComment),
            (InComment, _) => Go(InComment),
        }
    }
);
