//! Each analysis against its definition, worked out slowly, by searching paths one instruction at a time.

use std::collections::{BTreeSet, HashSet};

use proptest::prelude::*;
use retract_pascal::Dialect;
use retract_pascal::flow::{Analysis, Dominators, EdgeKind, FlowGraph, Liveness, Reaching};
use retract_pascal::ir::{Binary, Builder, Instruction, Program};

use super::{branch, numbers};
use crate::corpus::{OWN, SUITE};

#[test]
fn on_the_course_programs() {
    OWN.iter().step_by(3).for_each(|subject| compare(&subject.code));
}

#[test]
#[ignore = "needs ../shared/suites/pascal-validation"]
fn on_the_validation_suite() {
    let subjects = SUITE.iter().chain(&*OWN);
    subjects.for_each(|subject| compare(&subject.code));
}

proptest! {
    /// Most of these have handlers, unreachable blocks, and cycles that are no natural loops.
    #[test]
    fn on_random_code(steps in prop::collection::vec((0..9, 0..4usize, 0..24usize), 24)) {
        let mut code = Builder::new("random", Dialect::Fpc);
        let integer = code.integer_type();
        let variables = ["a", "b", "c", "d"].map(|name| code.variable(name, integer));
        let labels = Vec::from_iter(steps.iter().map(|_| code.label()));
        for (&label, (kind, variable, other)) in labels.iter().zip(steps) {
            let (to, left, target) = (variables[variable], variables[other % 4].into(), labels[other]);
            code.emit(Instruction::Label { label });
            match kind {
                0 => code.emit(Instruction::Jump { target }),
                1 => code.emit(Instruction::Catch { target: (variable > 0).then_some(target) }),
                2 | 3 => code.emit(Instruction::Copy { to, value: left }),
                4 | 5 => code.emit(Instruction::Binary { to, operator: Binary::Div, left, right: left }),
                _ => branch(&mut code, to, target),
            }
        }
        compare(&code.finish().unwrap());
    }
}

fn compare(program: &Program) {
    let analysis = Analysis::new(program);
    for (id, routine) in program.each_routine() {
        let graph = analysis.graph(id);
        compare_dominators(&graph);
        let steps = steps(&graph, program, &routine.code);
        compare_liveness(&graph, &steps);
        compare_reaching(&graph, &steps);
    }
}

/// All that can be reached from `starts`.
fn reach<I: IntoIterator<Item = usize>>(
    starts: impl IntoIterator<Item = usize>,
    next: impl Fn(usize) -> I,
) -> BTreeSet<usize> {
    let (mut found, mut pending) = (BTreeSet::new(), Vec::from_iter(starts));
    while let Some(node) = pending.pop() {
        if found.insert(node) {
            pending.extend(next(node));
        }
    }
    found
}

fn compare_dominators(graph: &FlowGraph) {
    let successors =
        |block: usize| numbers(graph.blocks[block].successors.iter().map(|edge| edge.to));
    let (dominators, reachable) = (Dominators::new(graph), reach([0], successors));
    let mut loops = Vec::new();
    for first in graph.ids() {
        let header = first.index();
        let others = |blocks: Vec<usize>| blocks.into_iter().filter(move |&block| block != header);
        let without = reach(others(vec![0]), |block| others(successors(block)));
        let dominated = &reachable - &without;
        let found = graph.ids().filter(|&second| dominators.dominates(first, second));
        assert_eq!(BTreeSet::from_iter(numbers(found)), dominated);

        let latches =
            Vec::from_iter(dominated.into_iter().filter(|&it| successors(it).contains(&header)));
        let body = reach(latches.iter().copied().chain([header]), |block| {
            let sources = numbers(graph.blocks[block].predecessors.iter().map(|edge| edge.from));
            Vec::from_iter(
                sources.into_iter().filter(|it| block != header && reachable.contains(it)),
            )
        });
        loops.extend((!latches.is_empty()).then(|| (header, latches, Vec::from_iter(body))));
    }
    let found = dominators.loops(graph).into_iter();
    let found = found.map(|it| (it.header.index(), numbers(it.latches), numbers(it.blocks.iter())));
    assert_eq!(Vec::from_iter(found), loops);
}

/// For each instruction, those that can come next, and whether it is then cut short. The ordinary ones
/// are found from the code alone.
type Steps = Vec<Vec<(usize, bool)>>;

fn steps(graph: &FlowGraph, program: &Program, code: &[Instruction]) -> Steps {
    let place = |label| code.iter().position(|it| *it == Instruction::Label { label }).unwrap();
    let ordinary = code.iter().enumerate().map(|(at, instruction)| {
        let next =
            instruction.targets().map(place).chain(instruction.falls_through().then_some(at + 1));
        next.map(|to| (to, false)).collect()
    });
    let mut steps: Steps = ordinary.collect();
    // Run the code with no values, to learn which handlers each instruction can have.
    let catches = code.iter().enumerate().filter_map(|(at, instruction)| match *instruction {
        Instruction::Catch { target } => Some((at + 1, place(target?))),
        _ => None,
    });
    let (mut pending, mut seen) = (Vec::from_iter(catches), HashSet::new());
    while let Some((at, handler)) = pending.pop() {
        if !matches!(code[at], Instruction::Catch { .. }) && seen.insert((at, handler)) {
            pending.extend(steps[at].iter().filter(|step| !step.1).map(|&(to, _)| (to, handler)));
            if graph.effects[at].can_fail {
                steps[at].push((handler, true));
                pending.push((handler, handler));
            }
        }
    }
    for edge in graph.blocks.iter().flat_map(|block| &block.successors) {
        for at in graph[edge.from].instructions.clone().filter(|_| edge.kind == EdgeKind::Leave) {
            let labels = &code[graph[edge.to].instructions.clone()];
            if may_leave(program, &code[at], labels) {
                steps[at].push((graph[edge.to].instructions.start, true));
            }
        }
    }
    steps
}

/// Whether a call can lead to a `leave` to one of the labels.
fn may_leave(program: &Program, call: &Instruction, labels: &[Instruction]) -> bool {
    use retract_pascal::ir::Callee;
    let code = || program.routines.iter().flat_map(|routine| &routine.code);
    let closures = Vec::from_iter(code().filter_map(|instruction| match instruction {
        Instruction::Closure { routine, .. } => Some(routine.index()),
        _ => None,
    }));
    let callees = |instruction: &Instruction| match instruction {
        Instruction::Call { callee: Callee::Routine(routine), .. } => vec![routine.index()],
        Instruction::Call { callee: Callee::Closure(_), .. } => closures.clone(),
        _ => Vec::new(),
    };
    let called =
        reach(callees(call), |routine| program.routines[routine].code.iter().flat_map(callees));
    called.into_iter().flat_map(|routine| &program.routines[routine].code).any(|instruction| {
        matches!(*instruction, Instruction::Leave { target, .. } if labels.contains(&Instruction::Label { label: target }))
    })
}

/// Each basic block, with its instructions.
fn starts(
    graph: &FlowGraph,
) -> impl Iterator<Item = (retract_pascal::flow::BlockId, std::ops::Range<usize>)> {
    graph
        .ids()
        .map(|id| (id, graph[id].instructions.clone()))
        .filter(|(_, range)| !range.is_empty())
}

fn compare_liveness(graph: &FlowGraph, steps: &Steps) {
    let (liveness, mut back) = (Liveness::new(graph), vec![Vec::new(); steps.len()]);
    for (from, steps) in steps.iter().enumerate() {
        steps.iter().for_each(|&(to, is_abrupt)| back[to].push((from, is_abrupt)));
    }
    let after = liveness.after_each(graph);
    let named = graph.effects.iter().flat_map(|effect| effect.uses.iter().chain(effect.defines));
    for variable in named.collect::<HashSet<_>>() {
        let uses = (0..steps.len()).filter(|&at| graph.effects[at].uses.contains(variable));
        let before = reach(uses, |at| {
            let keeps = |&&(from, is_abrupt): &&(usize, bool)| {
                is_abrupt || graph.effects[from].defines != Some(variable)
            };
            Vec::from_iter(back[at].iter().filter(keeps).map(|step| step.0))
        });
        for (id, instructions) in starts(graph) {
            assert_eq!(
                liveness.live_in(id).contains(variable),
                before.contains(&instructions.start)
            );
        }
        for (at, steps) in steps.iter().enumerate() {
            let is_live = steps.iter().any(|&(to, is_abrupt)| !is_abrupt && before.contains(&to));
            assert_eq!(after[at].contains(variable), is_live);
        }
    }
}

fn compare_reaching(graph: &FlowGraph, steps: &Steps) {
    let liveness = Liveness::new(graph);
    let reaching = Reaching::new(graph, &liveness).unwrap();
    let mut expected = vec![HashSet::new(); graph.blocks.len()];
    let mut owners = vec![0; steps.len()];
    starts(graph).for_each(|(id, instructions)| owners[instructions].fill(id.index()));
    let mut follow = |variable, instruction: Option<usize>, first: Vec<(usize, bool)>| {
        let onward = |at: usize| {
            let kills = graph.effects[at].defines == Some(variable);
            steps[at].iter().filter(move |step| step.1 || !kills).copied()
        };
        let reached = reach(first.iter().map(|step| step.0), |at| onward(at).map(|step| step.0));
        let inside = |from: usize, to: usize, is_abrupt: bool| {
            to == from + 1 && owners[from] == owners[to] && !is_abrupt
        };
        let made =
            first.iter().filter(|step| instruction.is_none_or(|at| !inside(at, step.0, step.1)));
        let passed = reached
            .iter()
            .flat_map(|&at| onward(at).filter(move |step| !inside(at, step.0, step.1)));
        for (to, _) in made.copied().chain(passed) {
            expected[owners[to]].insert((variable, instruction));
        }
    };
    let first = graph.ids().next().unwrap();
    liveness.live_in(first).iter().for_each(|variable| follow(variable, None, vec![(0, false)]));
    for (at, effect) in graph.effects.iter().enumerate() {
        effect.may_define.iter().for_each(|variable| follow(variable, Some(at), steps[at].clone()));
        let ordinary = Vec::from_iter(steps[at].iter().copied().filter(|step| !step.1));
        effect
            .defines
            .into_iter()
            .for_each(|variable| follow(variable, Some(at), ordinary.clone()));
    }
    for (id, _) in starts(graph) {
        let found = reaching.reaching_in(id).map(|it| (it.variable, it.instruction));
        assert_eq!(found.collect::<HashSet<_>>(), expected[id.index()]);
    }
}
