//! The proof reasons about a model of the runners. Here its verdicts on random scanners are checked
//! against the real engines, run on every short input.

use proptest::prelude::*;
use retract_scanner::diagram::{Diagram, Keyword, Mode, ReservedWords, Step};
use retract_scanner::proof::{Comparison, Failure, prove_diagrams};
use retract_scanner::spec::Spec;
use retract_scanner::table::Tables;
use retract_scanner::{Engine, Input, Keywords, KindId, Matcher, Options, TokenKind};

use crate::strings;

retract_scanner::kinds! { enum Kind { Other { X, Y, Z } } }

static RESERVED: phf::Map<&str, Keyword> = phf::phf_map! {
    "ab" => Keyword::new(Kind::Z.id()),
    "abb" => Keyword::new(Kind::Y.id()),
};

/// The step of each state on `a`, on `b`, and on anything else.
#[derive(Clone, Debug)]
struct Arbitrary(Vec<[Step<usize, KindId>; 3]>);

impl Diagram for Arbitrary {
    type State = usize;
    type Kind = KindId;
    const NAME: &str = "arbitrary";
    const START: usize = 0;

    fn step(&self, state: usize, c: Option<u8>) -> Step<usize, KindId> {
        self.0[state][[Some(b'a'), Some(b'b')].iter().position(|&other| other == c).unwrap_or(2)]
    }
}

/// A diagram that accepts nothing of fewer than three bytes, so that witnesses are not all trivial.
fn diagram() -> impl Strategy<Value = Arbitrary> {
    let kind = || (0..2u16).prop_map(KindId);
    let step = prop_oneof![
        4 => (2..5usize).prop_map(Step::Go),
        1 => kind().prop_map(Step::Accept),
        3 => (0..6usize, kind()).prop_map(|(count, kind)| Step::Retract(count, kind)),
        2 => Just(Step::Fail),
    ];
    let lead_in = [1, 2].map(|next| [Step::Go(next), Step::Go(next), Step::Fail]);
    prop::collection::vec(prop::array::uniform3(step), 3)
        .prop_map(move |rows| Arbitrary([&lead_in[..], &rows].concat()))
}

fn specification() -> impl Strategy<Value = String> {
    let regex = "(a|b|\\[ab\\]|\\(a\\|bb\\))[*+?]?";
    let regex = prop::collection::vec(regex, 1..4).prop_map(|pieces| pieces.concat());
    let rule = (regex.clone(), prop::option::of(regex), "[XY]").prop_map(|(head, tail, kind)| {
        let tail = tail.map_or(String::new(), |tail| format!("/{tail}"));
        format!("{head}{tail}  return {kind};\n")
    });
    prop::collection::vec(rule, 1..3).prop_map(|rules| rules.concat())
}

/// The length and kind of the first token.
type Outcome = Option<(u64, String)>;

fn run(mut matcher: Box<dyn Matcher>, text: &[u8], name: impl Fn(KindId) -> String) -> Outcome {
    let mut input = Input::memory(text);
    matcher.longest(&mut input).map(|kind| (input.offset(), name(kind)))
}

fn generated(spec: &Spec) -> impl Fn(&[u8]) -> Outcome {
    let tables = Tables::new(spec, &spec.compile().unwrap(), &[Engine::Table]);
    let name = |rule: KindId| spec.rules[rule.index()].action.returns.clone().unwrap();
    move |text| run(tables.matcher(0, &Options::default()), text, name)
}

/// Checks a verdict against `differs`, which runs the real engines.
fn check<T>(verdict: &Result<T, Failure>, differs: impl Fn(&[u8]) -> bool) {
    let shortest = strings(b"abc", 5).into_iter().find(|text| differs(text));
    match verdict {
        Ok(_) => assert_eq!(shortest, None),
        Err(Failure::Differs(difference)) => {
            assert!(differs(&difference.witness), "{difference:?}");
            assert_eq!(shortest.map_or(6, |text| text.len()), difference.witness.len().min(6));
        }
        Err(other) => panic!("{other}"),
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(100))]

    #[test]
    fn diagrams_differ_where_the_real_runners_do(
        diagrams in prop::collection::vec(diagram(), 1..4),
        rules in prop_oneof![specification(), Just("[ab]{4}  return X;\n".to_owned())],
    ) {
        let modes = [Mode::new("INITIAL", diagrams).reserving(ReservedWords::new(&RESERVED, Kind::X.id()))];
        let spec = Spec::parse(&format!("%%\nab/[ab]{{9}}  return Z;\n{rules}")).unwrap();
        let expected = generated(&spec);
        let at_fault = |text: &[u8]| -> Vec<(Engine, Keywords)> {
            let ways = Keywords::ALL.iter().flat_map(|&way| Engine::ALL[..3].iter().map(move |&e| (e, way)));
            ways.filter(|&(engine, keywords)| {
                let matcher = modes[0].matcher(&Options::default().engine(engine).keywords(keywords));
                run(matcher, text, |kind| Kind::from_id(kind).name().to_owned()) != expected(text)
            }).collect()
        };
        let verdict = prove_diagrams(&modes, Kind::INFO, &spec.source);
        check(&verdict, |text| !at_fault(text).is_empty());
        if let Err(Failure::Differs(difference)) = verdict {
            prop_assert_eq!(at_fault(&difference.witness), difference.engines);
        }
    }

    #[test]
    fn specifications_differ_where_their_tables_do(common in specification(), more in specification()) {
        let specs = [format!("%%\n{common}{more}"), format!("%%\n{more}{common}")];
        let [left, right] = specs.map(|text| Spec::parse(&text).unwrap());
        let (first, second) = (generated(&left), generated(&right));
        check(&Comparison::default().specs(&left, &right), |text| first(text) != second(text));
        prop_assert!(Comparison::default().constructions(&left).is_ok());
    }
}
