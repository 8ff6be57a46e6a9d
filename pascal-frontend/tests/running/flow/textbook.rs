//! The worked examples of Aho, Lam, Sethi and Ullman, *Compilers*, second edition, chapter 9, and the
//! forms in which results are shown.

use retract_pascal::Dialect;
use retract_pascal::flow::{
    Analysis, Contents, Definition, Dominators, Liveness, Reaching, Report,
};
use retract_pascal::ir::{Binary, Builder, Instruction, Program, RoutineId};
use serde_json::json;

use super::{block, branch, numbers};
use crate::lowered;

/// The graph with seven definitions in four blocks, and the instruction of each definition.
fn seven_definitions() -> (Program, [usize; 7]) {
    let mut code = Builder::new("example", Dialect::Fpc);
    let (integer, one) = (code.integer_type(), code.integer(1));
    let [i, j, a, m, n, u1, u2, u3, c] =
        ["i", "j", "a", "m", "n", "u1", "u2", "u3", "c"].map(|name| code.variable(name, integer));
    let [b2, b4] = [code.label(), code.label()];
    code.emit(Instruction::Binary {
        to: i,
        operator: Binary::Subtract,
        left: m.into(),
        right: one,
    });
    code.emit(Instruction::Copy { to: j, value: n.into() });
    code.emit(Instruction::Copy { to: a, value: u1.into() });
    code.emit(Instruction::Label { label: b2 });
    code.emit(Instruction::Binary { to: i, operator: Binary::Add, left: i.into(), right: one });
    code.emit(Instruction::Binary {
        to: j,
        operator: Binary::Subtract,
        left: j.into(),
        right: one,
    });
    branch(&mut code, c, b4);
    code.emit(Instruction::Copy { to: a, value: u2.into() });
    code.emit(Instruction::Label { label: b4 });
    code.emit(Instruction::Copy { to: i, value: u3.into() });
    branch(&mut code, c, b2);
    (code.finish().unwrap(), [0, 1, 2, 4, 5, 7, 9])
}

#[test]
fn reaching_definitions_are_the_books_bit_vectors() {
    let (program, definitions) = seven_definitions();
    let graph = Analysis::new(&program).graph(RoutineId::MAIN);
    let reaching = Reaching::new(&graph, &Liveness::new(&graph)).unwrap();
    let bits = |set: Vec<Definition>| -> String {
        let has = |at| set.iter().any(|definition| definition.instruction == Some(at));
        definitions.map(|at| if has(at) { '1' } else { '0' }).iter().collect()
    };
    let expected = [
        ("0000000", "1110000"),
        ("1110111", "0011110"),
        ("0011110", "0001110"),
        ("0011110", "0010111"),
    ];
    for (id, (into, out)) in graph.ids().skip(1).zip(expected) {
        assert_eq!(bits(reaching.reaching_in(id).collect()), into);
        assert_eq!(bits(reaching.reaching_out(id).collect()), out);
    }
}

#[test]
fn live_variables_of_the_same_graph() {
    let (program, _) = seven_definitions();
    let graph = Analysis::new(&program).graph(RoutineId::MAIN);
    let liveness = Liveness::new(&graph);
    let expected = ["m n u1 u2 u3 c", "i j u2 u3 c", "j u2 u3 c", "j u2 u3 c", ""];
    for (id, expected) in graph.ids().skip(1).zip(expected) {
        let names = liveness.live_in(id).iter().map(|id| program[id].name.as_deref().unwrap());
        assert_eq!(Vec::from_iter(names).join(" "), expected);
    }
}

/// Each node, from 1, switches to its successors.
fn graph_of(successors: &[&[usize]]) -> Program {
    let mut code = Builder::new("example", Dialect::Fpc);
    let (labels, value) =
        (Vec::from_iter(successors.iter().map(|_| code.label())), code.integer(0));
    for (&label, successors) in labels.iter().zip(successors) {
        let arms = (0..)
            .zip(*successors)
            .map(|(n, to)| retract_pascal::ir::Arm::new(n, n, labels[to - 1]));
        code.emit(Instruction::Label { label });
        code.emit(Instruction::Switch { value, arms: arms.collect(), otherwise: None });
    }
    code.finish().unwrap()
}

#[test]
fn dominators_and_natural_loops_of_the_graph_with_ten_nodes() {
    let program =
        graph_of(&[&[2, 3], &[3], &[4], &[3, 5, 6], &[7], &[7], &[4, 8], &[3, 9, 10], &[1], &[7]]);
    let graph = Analysis::new(&program).graph(RoutineId::MAIN);
    let dominators = Dominators::new(&graph);
    let immediate = (1..=10).filter_map(|node| dominators.immediate(block(&graph, node)));
    assert_eq!(numbers(immediate), [0, 1, 1, 3, 4, 4, 4, 7, 8, 8]);
    let loops = dominators.loops(&graph).into_iter().map(|found| {
        (
            found.header.index(),
            numbers(found.latches),
            numbers(found.blocks.iter()),
            numbers(found.parent),
        )
    });
    let expected = [
        (1, vec![9], (1..=10).collect(), vec![]),
        (3, vec![4, 8], vec![3, 4, 5, 6, 7, 8, 10], vec![1]),
        (4, vec![7], vec![4, 5, 6, 7, 8, 10], vec![3]),
        (7, vec![10], vec![7, 8, 10], vec![4]),
    ];
    assert_eq!(Vec::from_iter(loops), expected);
    assert!(dominators.is_reducible(&graph));
}

#[test]
fn a_cycle_with_two_ways_in_is_no_natural_loop() {
    let graph = Analysis::new(&graph_of(&[&[2, 3], &[3], &[2]])).graph(RoutineId::MAIN);
    let dominators = Dominators::new(&graph);
    assert!(dominators.loops(&graph).is_empty() && !dominators.is_reducible(&graph));
}

#[test]
fn the_text_shows_every_kind_of_edge() {
    let program = lowered(
        Dialect::Delphi,
        "label 9;
        var n, m: int64;
        procedure stop; begin goto 9 end;
        begin
          read(n);
          try
            while n > 0 do begin m := 100 div n; n := n - 1 end
          finally
            write(m)
          end;
          stop;
          Halt;
          n := 1;
        9: end.",
    );
    let report = Report::new(&program, &Contents::default().routine("program")).unwrap();
    insta::assert_snapshot!(report);
}

#[test]
fn the_json_has_the_numbers_of_the_code() {
    let (program, _) = seven_definitions();
    let report =
        serde_json::to_value(Report::new(&program, &Contents::default()).unwrap()).unwrap();
    assert_eq!(report["variables"][5], "a");
    let routine = &report["routines"][0];
    assert_eq!(
        routine["loops"],
        json!([{"header": 2, "latches": [4], "blocks": [2, 3, 4], "parent": null}])
    );
    assert_eq!(routine["edges"][3], json!({"from": 2, "to": 4, "kind": "jump"}));
    let mut third = routine["blocks"][3].clone();
    assert_eq!(third["reaching_out"].take()[2], json!({"variable": 5, "instruction": 7}));
    assert_eq!(third["reaching_in"].take()[2], json!({"variable": 5, "instruction": 2}));
    let expected = json!({
        "name": "B3", "predecessors": [2], "successors": [4], "dominator": 2,
        "live_in": [4, 9, 10, 11], "live_out": [4, 9, 10, 11], "reaching_in": null, "reaching_out": null,
        "instructions": [{
            "index": 7, "text": "a = u2", "line": 1,
            "uses": [9], "defines": 5, "may_define": [], "can_fail": false, "pure": true,
        }],
    });
    assert_eq!(third, expected);
}
