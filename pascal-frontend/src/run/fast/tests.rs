//! Runs programs with the fast path and registers, and with neither. Output, fault, place and count
//! of steps must be the same.

use std::fs;
use std::path::{Path, PathBuf};

use super::op::Op;
use super::{Code, compile};
use crate::ir::{self, Binary, Instruction, Literal, Operand, Program, Relation, Type};
use crate::run::files::Files;
use crate::run::layout::Layout;
use crate::run::machine::Machine;
use crate::run::usage::Usage;
use crate::run::{Console, OperatingSystem, Options, Stop};
use crate::{SourceFile, check};

type Outcome = (String, Result<i32, Stop>, u64);

fn outcome(program: &Program, layout: &Layout, code: &Code, input: &[u8], steps: u64) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    let (max_steps, folder, seed) = (Some(steps), folder.path().into(), Some(1));
    let options = Options { max_steps, folder, seed, max_memory: 1 << 26, ..Options::default() };
    let (mut output, mut host) = (Vec::new(), OperatingSystem);
    let files = Files::new(Console::new(input, &mut output), &mut host, &options);
    let (result, steps) = Machine::new(program, layout, &options, files).run(code);
    (String::from_utf8_lossy(&output).into_owned(), result, steps)
}

fn assert_paths_agree(program: &Program, input: &[u8], steps: u64, name: &str) {
    let (plain, layout) =
        (Layout::with_usage(program, Usage::unknown(program)), Layout::new(program));
    let general = outcome(program, &plain, &Code::without_ops(program), input, steps);
    let fast = outcome(program, &layout, &compile(program, &layout), input, steps);
    pretty_assertions::assert_eq!(format!("{general:#?}"), format!("{fast:#?}"), "{name}");
}

fn lowered(path: &Path) -> Program {
    let source = SourceFile::new(path.to_str().unwrap(), fs::read(path).unwrap());
    let options = crate::Options::default().unit_path(path.with_file_name("units"));
    ir::lower(&check(source, &options).program.unwrap())
}

fn programs_in(folder: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| {
        path.extension().is_some_and(|it| it == "pas") && !path.ends_with("passrc.pas")
    });
    paths.sort();
    paths
}

#[test]
fn the_course_programs_run_alike() {
    for path in ["tests/course/programs", "tests/course/programs/objects"].map(programs_in).concat()
    {
        let input = fs::read(path.with_extension("in")).unwrap_or_default();
        assert_paths_agree(&lowered(&path), &input, 100_000, path.to_str().unwrap());
    }
}

#[test]
fn every_limit_stops_both_at_the_same_instruction() {
    for path in programs_in("benches/programs") {
        let program = lowered(&path);
        for steps in [0, 1, 97, 1000, 1001, 1002, 20_011] {
            assert_paths_agree(&program, b"", steps, path.to_str().unwrap());
        }
    }
}

/// Otherwise the other tests would pass with no fast path at all.
#[test]
fn the_benchmarks_leave_only_the_library_to_the_general_path() {
    for path in programs_in("benches/programs") {
        let program = lowered(&path);
        let code = compile(&program, &Layout::new(&program));
        let starts = code.entries.iter().map(|entry| entry.op as usize).chain([code.ops.len() - 1]);
        let starts: Vec<_> = starts.collect();
        for (routine, range) in program.routines.iter().zip(starts.windows(2)).skip(1) {
            for op in (range[0]..range[1]).filter(|&op| matches!(code.ops[op].op, Op::Slow)) {
                let instruction = &routine.code[code.origins[op] as usize];
                let is_library = matches!(
                    instruction,
                    Instruction::Call {
                        callee: ir::Callee::Builtin(_) | ir::Callee::Helper(_),
                        ..
                    }
                );
                assert!(is_library || routine.is_library, "{path:?}: {instruction:?}");
            }
        }
    }
}

/// Code that no lowering makes, as from a faulty optimiser. It reaches most run-time errors too.
#[test]
fn code_that_is_changed_at_random_runs_alike() {
    let seeds = std::env::var("RETRACT_MUTANTS").map_or(60, |count| count.parse().unwrap());
    let text = include_str!("sample.pas");
    for mode in ["objfpc", "iso"] {
        let source = SourceFile::new("sample.pas", format!("{{$mode {mode}}}{text}"));
        let checked = check(source, &crate::Options::default());
        let original =
            ir::lower(&checked.program.unwrap_or_else(|| panic!("{:?}", checked.diagnostics)));
        for seed in 0..seeds {
            let (mut program, mut random) = (original.clone(), Random(seed));
            (0..seed.min(1 + seed % 4)).for_each(|_| mutate(&mut program, &mut random));
            assert_paths_agree(&program, b"", 20_000, &format!("{mode}, seed {seed}"));
        }
    }
}

struct Random(u64);

impl Random {
    fn below(&mut self, end: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % end
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> Option<T> {
        items.get(self.below(items.len().max(1))).copied()
    }
}

/// Makes one change that keeps the types right.
fn mutate(program: &mut Program, random: &mut Random) {
    let routine = random.below(program.routines.len());
    let mut code = program.routines[routine].code.clone();
    let at = random.below(code.len());
    // An address that outlives its variable points to what the layout has put there.
    let is_address = |operand| matches!(program[program.type_of(operand)], Type::Pointer { .. });
    let operands = code.iter().flat_map(Instruction::operands).filter(|&it| !is_address(it));
    let operands: Vec<Operand> = operands.collect();
    let targets: Vec<_> = code.iter().flat_map(Instruction::targets).collect();
    match (random.below(6), &mut code[at]) {
        (_, Instruction::Return) => {}
        (0, _) if at + 2 < program.routines[routine].code.len() => code.swap(at, at + 1),
        (1, Instruction::Label { .. }) => {}
        (1, _) => {
            code[at] = Instruction::Catch {
                target: random.pick(&targets).filter(|_| at.is_multiple_of(2)),
            }
        }
        (2, Instruction::Jump { target } | Instruction::Branch { target, .. }) => {
            *target = random.pick(&targets).unwrap();
        }
        (3, Instruction::Branch { relation, .. }) => {
            *relation =
                random.pick(&[Relation::Less, Relation::Equal, Relation::GreaterEqual]).unwrap();
        }
        (3, Instruction::Binary { operator: operator @ Binary::Subtract, .. }) => {
            *operator = Binary::Add
        }
        (4, _) => {
            let index = random.below(program.constants.len());
            let constant = &mut program.constants[index];
            if let Literal::Ordinal(value) = &mut constant.value
                && matches!(
                    program.types[constant.ty.index()],
                    Type::Ordinal { of: ir::Ordinal::Integer, .. }
                )
            {
                *value = random.pick(&[0, -1, *value / 2, 255, 70_000, i32::MAX.into()]).unwrap();
            }
        }
        (_, Instruction::Call { callee: ir::Callee::Helper(_), .. }) => {}
        (_, instruction) => {
            for operand in instruction.operands_mut() {
                let is_alike = |it: &Operand| program.type_of(*it) == program.type_of(*operand);
                let alike: Vec<_> = operands.iter().copied().filter(is_alike).collect();
                *operand = random.pick(&alike).filter(|_| random.below(2) == 0).unwrap_or(*operand);
            }
        }
    }
    program.routines[routine].code = code;
}
