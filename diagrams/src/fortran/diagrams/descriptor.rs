//! The diagram for Fortran's edit descriptors that start with a letter: `I5`, `F10.3`, `ES12.4E2`,
//! `TL3`, `BN`. `mod.rs` lists it in the mode `format`.

use crate::bytes::digit;
use crate::fortran::Kind;

retract_scanner::diagram!(
    pub(super) struct Descriptor;

    enum State {
        Start,
        SawA,
        /// `AT` and `LZ` are one descriptor, unless a width shows that a comma was left out.
        SawAt,
        SawLz,
        SawB,
        SawD,
        SawE,
        SawL,
        SawR,
        SawS,
        SawT,
        /// After the letters. Only those of `E` and `G` let an exponent follow.
        SawName {
            exponent: bool,
        },
        InWidth {
            exponent: bool,
        },
        SawPoint {
            exponent: bool,
        },
        InDecimals {
            exponent: bool,
        },
        SawExponent,
        InExponent,
    }

    fn descriptor(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c.map(|c| c.to_ascii_uppercase())) {
            (Start, Some(b'A')) => Go(SawA),
            (Start, Some(b'L')) => Go(SawL),
            (Start, Some(b'B')) => Go(SawB),
            (Start, Some(b'D')) => Go(SawD),
            (Start, Some(b'E')) => Go(SawE),
            (Start, Some(b'R')) => Go(SawR),
            (Start, Some(b'S')) => Go(SawS),
            (Start, Some(b'T')) => Go(SawT),
            (Start, Some(b'F' | b'I' | b'O' | b'Q' | b'Z'))
            | (SawD, Some(b'T'))
            | (SawT, Some(b'L' | b'R')) => Go(SawName { exponent: false }),
            (Start, Some(b'G')) | (SawE, Some(b'N' | b'S' | b'X')) => {
                Go(SawName { exponent: true })
            }
            (Start, Some(b'X' | b'P' | b'$' | b'\\'))
            | (SawB, Some(b'N' | b'Z'))
            | (SawD, Some(b'C' | b'P'))
            | (SawR, Some(b'U' | b'D' | b'Z' | b'N' | b'C' | b'P'))
            | (SawLz, Some(b'P' | b'S'))
            | (SawS, Some(b'P' | b'S')) => Accept(Kind::EditDescriptor),
            (Start, Some(b'A'..=b'Z')) => Accept(Kind::UnknownDescriptor),
            (Start, _) => Fail,
            (SawR, _) => Retract(1, Kind::UnknownDescriptor),

            (SawA, Some(b'T')) => Go(SawAt),
            (SawL, Some(b'Z')) => Go(SawLz),
            (SawAt, Some(digit!() | b'L' | b'R')) | (SawLz, Some(digit!())) => {
                Retract(2, Kind::EditDescriptor)
            }

            (SawA | SawB | SawD | SawL | SawT, Some(digit!())) => Go(InWidth { exponent: false }),
            (SawE, Some(digit!())) => Go(InWidth { exponent: true }),
            (SawName { exponent } | InWidth { exponent }, Some(digit!())) => {
                Go(InWidth { exponent })
            }
            (InWidth { exponent }, Some(b'.')) => Go(SawPoint { exponent }),
            (SawPoint { exponent } | InDecimals { exponent }, Some(digit!())) => {
                Go(InDecimals { exponent })
            }
            (InDecimals { exponent: true }, Some(b'E')) => Go(SawExponent),
            (SawExponent | InExponent, Some(digit!())) => Go(InExponent),
            (SawPoint { .. } | SawExponent, _) => Retract(2, Kind::EditDescriptor),
            _ => Retract(1, Kind::EditDescriptor),
        }
    }
);
