//! Seeded changes to real code. Each is refused, or else can be printed, analysed and run with no panic.
//! `RETRACT_JSON_SEEDS=0..50` tries more.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use retract_pascal::flow::{Contents, Report};
use retract_pascal::ir::{self, Program};
use serde_json::{Value, json};

use super::read;
use crate::corpus::{OWN, SUITE, Subject};

#[test]
fn a_few_of_the_course_programs() {
    check(&OWN[..12], 0..1, 1);
}

#[test]
#[ignore = "needs ../shared/suites/pascal-validation, and takes a while"]
fn all_programs() {
    check(&OWN, seeds(), 12);
    check(&SUITE, seeds(), 1);
}

pub(super) fn seeds() -> Range<u64> {
    let Ok(text) = std::env::var("RETRACT_JSON_SEEDS") else { return 0..1 };
    let (first, end) = text.split_once("..").expect("seeds are given as FIRST..END");
    first.parse().unwrap()..end.parse().unwrap()
}

fn check(subjects: &[Subject], seeds: Range<u64>, count: usize) {
    let (mut accepted, mut panics) = (0, Vec::new());
    for subject in subjects {
        let sound = serde_json::to_value(&subject.code).unwrap();
        for seed in seeds.clone() {
            let mut dice = Dice::new(seed, subject.code.variables.len());
            for _ in 0..count {
                let mut json = sound.clone();
                let change = dice.change_json(&mut json);
                let mut changes = vec![change];
                let attempt = catch_unwind(AssertUnwindSafe(|| {
                    let mut code = read(json.to_string()).unwrap_or_else(|_| subject.code.clone());
                    for _ in 0..16 {
                        let mut changed = code.clone();
                        let change = dice.change_code(&mut changed);
                        if ir::verify(&changed).is_ok() {
                            changes.push(change);
                            subject.run(&changed, 20_000);
                            accepted += 1;
                            code = changed;
                        }
                    }
                    code.to_string()
                        + &Report::new(&code, &Contents::default()).unwrap().to_string()
                }));
                panics.extend(
                    attempt.err().map(|_| format!("{} seed {seed}: {changes:?}", subject.name)),
                );
            }
        }
    }
    println!("{accepted} changed programs were verified and run");
    assert!(accepted >= subjects.len() * count && panics.is_empty(), "{accepted} {panics:#?}");
}

pub(super) struct Dice(TestRng);

impl Dice {
    pub(super) fn new(seed: u64, stream: usize) -> Self {
        let bytes = [seed, stream as u64, 1, 2].map(u64::to_le_bytes);
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, bytes.as_flattened()))
    }

    pub(super) fn below(&mut self, count: usize) -> usize {
        self.0.next_u64() as usize % count.max(1)
    }

    fn number(&mut self) -> i64 {
        const EDGES: [i64; 10] = [-1, 0, 1, 255, 256, 65_536, 1 << 31, 1 << 40, i64::MIN, i64::MAX];
        if self.below(2) == 0 { self.below(40) as i64 } else { EDGES[self.below(EDGES.len())] }
    }

    /// Changes a leaf of any table.
    fn change_json(&mut self, json: &mut Value) -> String {
        let mut path =
            ["/types", "/types", "/constants", "/variables", "/routines"][self.below(5)].to_owned();
        loop {
            let next = match json.pointer(&path).unwrap() {
                // The types that a program declares come last.
                Value::Array(items) if !items.is_empty() => {
                    self.below(items.len()).max(self.below(items.len())).to_string()
                }
                Value::Object(members) => {
                    members.keys().nth(self.below(members.len())).unwrap().clone()
                }
                _ => break,
            };
            path = format!("{path}/{next}");
        }
        let leaf = json.pointer_mut(&path).unwrap();
        *leaf = match &*leaf {
            _ if self.below(10) == 0 => Value::Null,
            &Value::Bool(old) => json!(!old),
            Value::String(_) => json!(
                ["char", "boolean", "single", "extended", "1e308", "routine", "counted"]
                    [self.below(7)]
            ),
            old if self.below(3) == 0 => {
                json!(old.as_i64().unwrap_or(0).saturating_add(self.below(3) as i64 - 1))
            }
            _ => json!(self.number()),
        };
        format!("{path} = {leaf}")
    }

    /// Changes the code as a faulty optimiser might, which more often verifies.
    fn change_code(&mut self, program: &mut Program) -> String {
        use ir::Instruction as I;
        let sizes = Vec::from_iter(program.routines.iter().map(|routine| routine.code.len()));
        let place = |dice: &mut Self| {
            let (mut routine, mut at) = (0, dice.below(sizes.iter().sum()));
            while at >= sizes[routine] {
                (routine, at) = (routine + 1, at - sizes[routine]);
            }
            (routine, at)
        };
        let ((routine, at), (elsewhere, there)) = (place(self), place(self));
        let any_routine = program.each_routine().nth(self.below(sizes.len())).unwrap().0;
        let callees = Vec::from_iter(program.routines.iter().flat_map(|it| &it.code).filter_map(
            |it| match it {
                I::Call { callee, .. } => Some(*callee),
                _ => None,
            },
        ));
        let far = program.routines[elsewhere].code[there].clone();
        let (code, near) = (&mut program.routines[routine].code, self.below(sizes[routine]));
        let neighbour = code[near].clone();
        let operands = Vec::from_iter(code.iter().flat_map(I::operands));
        let same_kind =
            |other: &&I| std::mem::discriminant(*other) == std::mem::discriminant(&code[at]);
        let alike = Vec::from_iter(code.iter().filter(same_kind).cloned());
        match (self.below(8), &mut code[at]) {
            (0, _) => code.swap(at, near),
            (1, instruction) => *instruction = far,
            (2, instruction) => *instruction = alike[self.below(alike.len())].clone(),
            (_, I::Closure { routine, .. }) => *routine = any_routine,
            (3, I::Call { callee, .. }) => *callee = callees[self.below(callees.len())],
            (4, I::Call { arguments, to, .. }) => (_, *to) = (arguments.pop(), far.defines()),
            (3 | 4, instruction) => {
                let cast = instruction.defines().zip(operands.get(self.below(operands.len())));
                *instruction = cast.map_or(I::Return, |(to, &value)| I::Convert { to, value });
            }
            (kind, instruction) => {
                let chosen = self.below(instruction.operands().count());
                let operand = instruction.operands_mut().nth(chosen);
                match operand {
                    Some(ir::Operand::Constant(id)) if kind > 5 => {
                        let id = id.index();
                        program.constants[id].value = ir::Literal::Ordinal(self.number());
                        return format!("constant {id} = {:?}", program.constants[id].value);
                    }
                    Some(operand) => *operand = operands[self.below(operands.len())],
                    None => code[at] = neighbour,
                }
            }
        }
        format!("{routine}/{at} = {:?}", code[at])
    }
}
