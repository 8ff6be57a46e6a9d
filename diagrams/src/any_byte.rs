//! The diagram that accepts any one byte as a token of a given kind.
//! Pascal and Fortran list it last in each mode, so that a scan always moves on.

use retract_scanner::KindId;

retract_scanner::diagram!(
    pub(crate) struct AnyByte(pub(crate) KindId);

    enum State {
        Start,
    }

    fn any_byte(&self, _: State, c: Option<u8>) -> Step<State, KindId> {
        match c {
            Some(_) => Accept(self.0),
            None => Fail,
        }
    }
);
