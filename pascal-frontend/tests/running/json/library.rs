//! Calls every routine of the run-time library with the oddest arguments that the verifier lets by.

use std::panic::{AssertUnwindSafe, catch_unwind};

use retract_pascal::Dialect;
use retract_pascal::ir::{
    self, Builder, Builtin, Callee, Helper, Instruction, Operand, Program, RoutineId, VariableId,
};
use serde::Deserialize;
use serde::de::value::{Error, U32Deserializer};

use super::mutation::{Dice, seeds};
use crate::corpus::Subject;
use crate::lowered;

const VARIABLES: &str = "
    type node = record case tag: byte of 0: (n: int64); 1: (s: string[3]) end; list = array of ansistring;
    var least, most, minus, zero, three, big: int64; huge: qword; c: char; truth: boolean; colour: (red, green);
      tiny, vast: extended; half: double; small: single; empty, words: ansistring; short: string[2]; flags: set of byte;
      r: node; none, some: list; p: ^node; nowhere, bytes: pointer; letters: pchar;
      reading, writing: text; numbers: file of int64; nodes: file of node; raw: file; unset, routine: procedure;
      mistyped: ^text; bound: procedure of object;
    procedure global; begin end;
    begin
      least := Low(int64); most := High(int64); minus := -1; three := 3; big := 1 shl 31; huge := High(qword);
      tiny := -1e-4900; vast := 1e4900; half := 0.5; words := '%*.*d %s #,0.0E+00;x'; flags := [0, 1, 255];
      SetLength(some, 2); New(p); GetMem(bytes, 5); letters := pchar(words); routine := global; mistyped := pointer(@numbers);
      Assign(writing, 'a'); Rewrite(writing); writeln(writing, '12 x'); Flush(writing); Assign(reading, 'a'); Reset(reading);
      Assign(numbers, 'b'); Rewrite(numbers); write(numbers, most); Seek(numbers, 0);
      Assign(nodes, 'a'); Reset(nodes); Assign(raw, 'a'); Reset(raw, 1)
    end.";

#[test]
#[ignore = "slow"]
fn no_call_panics() {
    let mut builder = Builder::from(lowered(Dialect::Delphi, VARIABLES));
    builder.rewrite(RoutineId::MAIN, |builder, _, instruction| {
        if instruction != Instruction::Return {
            builder.emit(instruction);
        }
    });
    let program = builder.program();
    let locals = program[RoutineId::MAIN].variables().filter(|&id| program[id].name.is_some());
    let variables = Vec::from_iter(locals);
    let addresses = Vec::from_iter(variables.iter().map(|&id| builder.address(id)));
    let operands = Vec::from_iter(variables.iter().copied().map(Operand::from).chain(addresses));
    let subject = Subject::new(builder.finish().unwrap());
    assert_eq!(subject.run(&subject.code, 1000).ending, Ok(0));

    let callees = all::<Builtin>().map(Callee::Builtin).chain(all::<Helper>().map(Callee::Helper));
    let (mut calls, mut panics) = (0, Vec::new());
    for (number, callee) in callees.enumerate() {
        let mut dice = Dice::new(seeds().start, number);
        let mut choices = Choices { program: subject.code.clone(), callee };
        for call in choices.calls(&operands, &variables, 24 * seeds().count(), &mut dice) {
            let code = choices.with(call.clone());
            ir::verify(code).unwrap();
            panics.extend(
                catch_unwind(AssertUnwindSafe(|| subject.run(code, 1000))).err().map(|_| call),
            );
            calls += 1;
        }
    }
    assert!(calls > 3000 && panics.is_empty(), "{calls} calls: {panics:?}");
}

/// Every variant of an enum.
fn all<T: Deserialize<'static>>() -> impl Iterator<Item = T> {
    (0..).map_while(|index| T::deserialize(U32Deserializer::<Error>::new(index)).ok())
}

/// Learns from the verifier what a routine takes.
struct Choices {
    program: Program,
    callee: Callee,
}

impl Choices {
    /// The program with this instruction in place of the one before its last.
    fn with(&mut self, instruction: Instruction) -> &Program {
        let code = &mut self.program.routines[0].code;
        let at = code.len() - 2;
        code[at] = instruction;
        &self.program
    }

    /// Whether a call with `count` arguments may start with these. Nothing takes a file by value, so
    /// `output` stands for the others, and is blamed only if all before it is right.
    fn allows(&mut self, to: Option<VariableId>, first: &[Operand], count: usize) -> bool {
        let mut arguments = first.to_vec();
        arguments.resize(count, VariableId::OUTPUT.into());
        let verdict =
            ir::verify(self.with(Instruction::Call { to, callee: self.callee, arguments }));
        verdict
            .err()
            .is_none_or(|error| first.len() < count && error.message.starts_with("`output`"))
    }

    fn calls(
        &mut self,
        operands: &[Operand],
        results: &[VariableId],
        tries: usize,
        dice: &mut Dice,
    ) -> Vec<Instruction> {
        // Less the standard files, and the last address, whose instruction makes room for the call.
        let operands = &operands[3..operands.len() - 1];
        let counts = Vec::from_iter((0..=4).filter(|&count| self.allows(None, &[], count)));
        let mut call = || {
            let (count, mut arguments) = (*counts.get(dice.below(counts.len()))?, Vec::new());
            while arguments.len() < count {
                let mut tried = (0..200)
                    .map(|_| [&arguments[..], &[operands[dice.below(operands.len())]]].concat());
                arguments = tried.find(|first| self.allows(None, first, count))?;
            }
            let mut tried = (0..8).map(|_| results[dice.below(results.len())]);
            let to = tried.find(|&to| self.allows(Some(to), &arguments, count));
            Some(Instruction::Call { to, callee: self.callee, arguments })
        };
        (0..tries).filter_map(|_| call()).collect()
    }
}
