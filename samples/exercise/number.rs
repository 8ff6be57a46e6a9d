use retract_scanner::diagram::{Diagram, Mode, Step, Step::*};
use retract_scanner::proof::prove_diagrams;

retract_scanner::kinds! { enum Kind { Integer { Integer } Real { Real } } }

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum State { Start, InWhole, SawPoint, InFraction }
use State::*;

struct Number;

impl Diagram for Number {
    type State = State;
    type Kind = Kind;
    const NAME: &str = "number";
    const START: State = Start;

    fn step(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (Start | InWhole, Some(b'0'..=b'9')) => Go(InWhole),
            (Start, _) => Fail,
            (InWhole, Some(b'.')) => Go(SawPoint),
            (InWhole, _) => Retract(1, Kind::Integer),
            (SawPoint | InFraction, Some(b'0'..=b'9')) => Go(InFraction),
            (SawPoint, _) => Retract(2, Kind::Integer),
            (InFraction, _) => Retract(1, Kind::Real),
        }
    }
}

#[test]
fn the_diagram_is_its_specification() {
    let rules = "%%\n[0-9]+  return Integer;\n[0-9]+\\.[0-9]+  return Real;";
    prove_diagrams(&[Mode::new("INITIAL", (Number,))], Kind::INFO, rules).unwrap();
}
