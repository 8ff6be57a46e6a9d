//! A small scanner that is right, and the same with one fault planted at a time.

use pretty_assertions::assert_eq;
use retract_scanner::diagram::Step::{self, *};
use retract_scanner::diagram::{Diagram, Keyword, Mode, ReservedWords};
use retract_scanner::proof::{Difference, Failure, Origin, Proof, prove_diagrams};
use retract_scanner::{Engine, Keywords};

use crate::difference;

const SPECIFICATION: &str = r#"%%
if              return If;
then            return Then;
[a-z]+          return Name;
[0-9]+          return Integer;
[0-9]+\.[0-9]+  return Real;
"<"             return Less;
"<="            return LESS_EQUAL;
"<>"            return NotEqual;
"#;

retract_scanner::kinds! {
    enum Kind {
        Keyword { If, Then }
        Identifier { Name }
        Integer { Integer }
        Real { Real }
        Operator { Less, LessEqual, NotEqual }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Fault {
    None,
    MissingRetract,
    WrongEdge,
    FailsAtTheEnd,
    RetractsTooFar,
    FortiethLetter,
    EndlessCounter,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum State {
    Start,
    SawLess,
    Letters(u32),
    InWhole,
    SawPoint,
    InFraction,
}
use State::*;

/// Declares a diagram that holds a fault, from the arms of its `match`.
macro_rules! diagram {
    ($type:ident $name:literal, $($arms:tt)*) => {
        struct $type(Fault);

        impl Diagram for $type {
            type State = State;
            type Kind = Kind;
            const NAME: &str = $name;
            const START: State = Start;

            fn step(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
                match (state, c, self.0) { $($arms)* _ => Fail }
            }
        }
    };
}

diagram! { Relop "relop",
    (Start, Some(b'<'), _) => Go(SawLess),
    (SawLess, Some(b'='), _) => Accept(Kind::LessEqual),
    (SawLess, Some(b'>'), Fault::WrongEdge) => Go(SawLess),
    (SawLess, Some(b'>'), _) => Accept(Kind::NotEqual),
    (SawLess, _, Fault::MissingRetract) => Accept(Kind::Less),
    (SawLess, None, Fault::FailsAtTheEnd) => Fail,
    (SawLess, _, _) => Retract(1, Kind::Less),
}

diagram! { Word "word",
    (Start, Some(b'a'..=b'z'), _) => Go(Letters(1)),
    (Letters(39), Some(b'q'), Fault::FortiethLetter) => Retract(1, Kind::Name),
    (Letters(n), Some(b'a'..=b'z'), Fault::EndlessCounter) => Go(Letters(n + 1)),
    (Letters(n), Some(b'a'..=b'z'), _) => Go(Letters(40.min(n + 1))),
    (Letters(_), _, _) => Retract(1, Kind::Name),
}

diagram! { Whole "integer",
    (Start | InWhole, Some(b'0'..=b'9'), _) => Go(InWhole),
    (InWhole, Some(b'.'), Fault::RetractsTooFar) => Retract(2, Kind::Integer),
    (InWhole, _, _) => Retract(1, Kind::Integer),
}

diagram! { Real "real",
    (Start | InWhole, Some(b'0'..=b'9'), _) => Go(InWhole),
    (InWhole, Some(b'.'), _) => Go(SawPoint),
    (SawPoint | InFraction, Some(b'0'..=b'9'), _) => Go(InFraction),
    (InFraction, _, _) => Retract(1, Kind::Real),
}

type Table = phf::Map<&'static str, Keyword>;
const IF: Keyword = Keyword::new(Kind::If.id());
const THEN: Keyword = Keyword::new(Kind::Then.id());
static RESERVED: Table = phf::phf_map! { "if" => IF, "then" => THEN };

fn words(table: &'static Table) -> ReservedWords {
    ReservedWords::new(table, Kind::Name.id())
}

fn mode(fault: Fault) -> Mode {
    let diagrams = (Relop(fault), Word(fault), Real(fault), Whole(fault));
    Mode::new("INITIAL", diagrams).reserving(words(&RESERVED))
}

fn prove(mode: Mode, specification: &str) -> Result<Proof, Failure> {
    prove_diagrams(&[mode], Kind::INFO, specification)
}

/// The witness, then each side's length, kind and diagram or rule.
fn summary(difference: &Difference) -> String {
    let [left, right] = difference.sides.each_ref().map(|side| {
        let Some(token) = &side.token else { return "nothing".to_owned() };
        let origin = match &token.origin {
            Origin::Diagram { name } => name.clone(),
            Origin::Rule { number, .. } => format!("rule {number}"),
        };
        format!("{} {} by {origin}", token.length, token.kind.as_ref().unwrap())
    });
    format!("{}: {left}, {right}", difference.witness.escape_ascii())
}

#[test]
fn with_no_fault_the_proof_holds() {
    let proof = prove(mode(Fault::None), SPECIFICATION).unwrap();
    let [part] = &proof.parts[..] else { panic!("{proof:?}") };
    assert_eq!((part.diagrams, part.diagram_states, part.reserved_words), (4, 49, 2));
}

#[test]
fn each_fault_in_a_diagram_is_caught_with_the_shortest_witness() {
    let fortieth = format!("{}q: 39 Name by word, 40 Name by rule 3", "a".repeat(39));
    let cases = [
        (Fault::MissingRetract, "<a: 2 Less by relop, 1 Less by rule 6"),
        (Fault::WrongEdge, "<>: 2 Less by relop, 2 NotEqual by rule 8"),
        (Fault::FailsAtTheEnd, "<: nothing, 1 Less by rule 6"),
        (Fault::RetractsTooFar, "0.: nothing, 1 Integer by rule 4"),
        (Fault::FortiethLetter, &fortieth),
    ];
    for (fault, expected) in cases {
        let difference = difference(prove(mode(fault), SPECIFICATION));
        assert_eq!(summary(&difference), expected);
        assert_eq!(difference.engines.len(), 9, "{expected}");
    }
}

#[test]
fn integer_before_real_is_a_fault_of_the_runners_that_keep_the_order() {
    let none = Fault::None;
    let diagrams = (Relop(none), Word(none), Whole(none), Real(none));
    let failure = prove(Mode::new("INITIAL", diagrams).reserving(words(&RESERVED)), SPECIFICATION);
    let expected = r#"the diagrams and the specification differ on "0.0" (3 bytes)

the diagrams:
  matches "0" as Integer, by the diagram integer
  integer stops in InWhole, on ".": Retract(1, Integer)
  real stops in InFraction, on the end of the input: Retract(1, Real)
  only with the runners: sequential, combined

the specification:
  matches "0.0" as Real, by rule 5 on line 6: [0-9]+\.[0-9]+  return Real;"#;
    assert_eq!(format!("{:?}", failure.unwrap_err()), expected);
}

#[test]
fn a_keyword_missing_from_either_side_is_caught() {
    static ONLY_IF: Table = phf::phf_map! { "if" => IF };
    let found = difference(prove(mode(Fault::None).reserving(words(&ONLY_IF)), SPECIFICATION));
    assert_eq!(summary(&found), "then: 4 Name by word, 4 Then by rule 2");

    let without_if = SPECIFICATION.replace("if              return If;\n", "");
    let found = difference(prove(mode(Fault::None), &without_if));
    assert_eq!(summary(&found), "if: 2 If by word, 2 Name by rule 2");
}

#[test]
fn a_fault_in_one_way_of_finding_reserved_words_is_caught() {
    // A caseless table must be in lower case. Only the symbol table forgives that.
    static CAPITAL: Table = phf::phf_map! { "IF" => IF, "then" => THEN };
    let mode = mode(Fault::None).reserving(words(&CAPITAL).caseless());
    let found = difference(prove(mode, SPECIFICATION));
    assert_eq!(found.witness, b"if");
    assert!(found.engines.contains(&(Engine::Parallel, Keywords::PerfectHash)));
    assert!(found.engines.iter().all(|&(_, keywords)| keywords != Keywords::SymbolTable));
}

#[test]
fn a_rule_for_the_start_of_a_line_is_tried_within_a_line_too() {
    let found = difference(prove(mode(Fault::None), &SPECIFICATION.replace("\nif", "\n^if")));
    assert_eq!((&found.witness[..], found.at_line_start), (&b"if"[..], false));
}

#[test]
fn what_cannot_be_compared_is_refused_with_the_cause() {
    let refusal = |modes: &[Mode], text| prove_diagrams(modes, Kind::INFO, text).unwrap_err();
    assert_eq!(
        refusal(&[mode(Fault::EndlessCounter)], SPECIFICATION).to_string(),
        "the diagram `word` has more than 10000 states"
    );
    let modes = [mode(Fault::None), Mode::new("inner", (Word(Fault::None),))];
    assert!(
        matches!(refusal(&modes, SPECIFICATION), Failure::NoCondition(name) if name == "inner")
    );
    assert!(matches!(refusal(&[], SPECIFICATION), Failure::OneSided));
    assert!(refusal(&modes, "%%\n(a  return If;\n").to_string().contains("\n  2:1: "));
}
