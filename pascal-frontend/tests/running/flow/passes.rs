//! Passes that are right only if the analyses miss nothing. A program must print the same after each.

use retract_pascal::flow::{Analysis, FlowGraph, Liveness, Reaching};
use retract_pascal::ir::{Builder, Instruction, Literal, Operand, Program, Type, VariableId};

use crate::corpus::{OWN, SUITE, Subject};

type Pass = fn(&Program, &FlowGraph, &mut Builder);

#[test]
fn on_the_course_programs() {
    check(&OWN);
}

#[test]
#[ignore = "needs ../shared/suites/pascal-validation"]
fn on_the_validation_suite() {
    check(&SUITE);
}

fn check(subjects: &[Subject]) {
    let (mut before, mut after) = (0, 0);
    for subject in subjects {
        let plain = subject.run(&subject.code, 300_000);
        // A pass may remove an error.
        if plain.ending.is_err() {
            continue;
        }
        for (code, is_optimised) in transformed(&subject.code).iter().zip([true, false]) {
            let changed = subject.run(code, 100 * plain.count);
            assert_eq!(
                (&changed.output, &changed.ending),
                (&plain.output, &plain.ending),
                "{}",
                subject.name
            );
            (before, after) = if is_optimised {
                (before + plain.count, after + changed.count)
            } else {
                (before, after)
            };
        }
    }
    assert!(after < before, "the passes found nothing to do");
}

/// The program optimised, and the program with its dead variables spoilt.
pub(super) fn transformed(program: &Program) -> [Program; 2] {
    [
        apply(&apply(program, propagate_constants), remove_dead_code),
        apply(program, spoil_dead_variables),
    ]
}

fn apply(program: &Program, pass: Pass) -> Program {
    let (analysis, mut builder) = (Analysis::new(program), Builder::from(program.clone()));
    program.each_routine().for_each(|(id, _)| pass(program, &analysis.graph(id), &mut builder));
    builder.finish().unwrap()
}

fn remove_dead_code(program: &Program, graph: &FlowGraph, builder: &mut Builder) {
    let live = Liveness::new(graph).after_each(graph);
    let mut code = program.routines.iter().flat_map(|routine| &routine.code);
    let catches = code.any(|instruction| matches!(instruction, Instruction::Catch { .. }));
    builder.rewrite(graph.routine, |builder, at, instruction| {
        let effect = &graph.effects[at];
        let is_dead = effect.defines.is_some_and(|variable| !live[at].contains(variable));
        if !(is_dead && effect.is_pure && !(effect.can_fail && catches)) {
            builder.emit(instruction);
        }
    });
}

/// Replaces a variable by a constant where the only definition that reaches it copies that constant.
fn propagate_constants(program: &Program, graph: &FlowGraph, builder: &mut Builder) {
    let reaching = Reaching::new(graph, &Liveness::new(graph)).unwrap();
    let code = &program[graph.routine].code;
    let owners =
        Vec::from_iter(graph.ids().flat_map(|id| graph[id].instructions.clone().map(move |_| id)));
    let only_definition = |variable: VariableId, at: usize| {
        let mut earlier = (graph[owners[at]].instructions.start..at).rev();
        let defines = |&at: &usize| {
            graph.effects[at].defines == Some(variable)
                || graph.effects[at].may_define.contains(variable)
        };
        earlier.find(defines).or_else(|| {
            let mut all = reaching.reaching_in(owners[at]).filter(|it| it.variable == variable);
            all.next().filter(|_| all.next().is_none())?.instruction
        })
    };
    builder.rewrite(graph.routine, |builder, at, mut instruction| {
        for operand in instruction.operands_mut() {
            if let Operand::Variable(variable) = *operand
                && let Some(definition) = only_definition(variable, at)
                && let Instruction::Copy { to, value: Operand::Constant(constant) } =
                    code[definition]
                && let value @ Literal::Ordinal(_) = &program[constant].value
                && to == variable
            {
                *operand = builder.constant(program[variable].ty, value.clone());
            }
        }
        builder.emit(instruction);
    });
}

/// Gives each dead ordinal a wrong value, before every call and after every assignment to it.
fn spoil_dead_variables(program: &Program, graph: &FlowGraph, builder: &mut Builder) {
    let (live, routine) = (Liveness::new(graph).after_each(graph), &program[graph.routine]);
    let named = Vec::from_iter(routine.variables().filter(|&id| program[id].name.is_some()));
    builder.rewrite(graph.routine, |builder, at, instruction| {
        let is_before_call = matches!(routine.code.get(at + 1), Some(Instruction::Call { .. }));
        let suspects =
            named.iter().copied().filter(|_| is_before_call).chain(instruction.defines());
        builder.emit(instruction);
        for to in suspects.filter(|&variable| !live[at].contains(variable)) {
            if let Type::Ordinal { low, high, .. } = program[program[to].ty] {
                let value = builder.integer(77.clamp(low, high));
                builder.emit(Instruction::Copy { to, value });
            }
        }
    });
}
