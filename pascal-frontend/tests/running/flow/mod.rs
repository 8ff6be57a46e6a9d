//! Flow graphs and data flow: against the textbook, against the definitions, and by what programs do
//! after passes that rely on them.

mod aliases;
mod definitions;
mod passes;
mod textbook;

use retract_pascal::flow::{BlockId, FlowGraph};
use retract_pascal::ir::{Builder, Instruction, Label, Relation, VariableId};

/// The indexes of some blocks.
fn numbers(blocks: impl IntoIterator<Item = BlockId>) -> Vec<usize> {
    blocks.into_iter().map(BlockId::index).collect()
}

fn block(graph: &FlowGraph, index: usize) -> BlockId {
    graph.ids().nth(index).unwrap()
}

/// `if variable = 0 goto target`.
fn branch(code: &mut Builder, variable: VariableId, target: Label) {
    let (left, relation, right) = (variable.into(), Relation::Equal, code.integer(0));
    code.emit(Instruction::Branch { relation, left, right, target });
}
