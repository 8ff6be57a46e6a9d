//! The diagram for what starts with a number in a Fortran format: a repeat count, a skip such as
//! `5X`, or a scale factor such as `-1P`. `mod.rs` lists it in the mode `format`.

use crate::bytes::digit;
use crate::fortran::Kind;

retract_scanner::diagram!(
    pub(super) struct Count;

    enum State {
        Start,
        InCount,
        SawSign,
        InSigned,
    }

    fn count(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (Start | InCount, Some(digit!())) => Go(InCount),
            (Start, Some(b'+' | b'-')) => Go(SawSign),
            (Start, _) => Fail,

            (InCount, Some(b'X' | b'x')) => Accept(Kind::EditDescriptor),
            (InCount | InSigned, Some(b'P' | b'p')) => Accept(Kind::EditDescriptor),
            (InCount, _) => Retract(1, Kind::RepeatCount),

            (SawSign | InSigned, Some(digit!())) => Go(InSigned),
            (SawSign | InSigned, _) => Retract(1, Kind::UnknownDescriptor),
        }
    }
);
