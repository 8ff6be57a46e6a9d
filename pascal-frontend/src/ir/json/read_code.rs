//! Reads an instruction of the JSON form.

use super::node::{Node, Object, Result};
use crate::ir::{Arm, Callee, ConstantId, Instruction, Label, Operand, RoutineId, VariableId};

#[rustfmt::skip]
const OPS: [&str; 22] = [
    "copy", "convert", "unary", "binary", "compare", "address", "index", "offset", "field", "load",
    "store", "move", "check", "label", "jump", "branch", "switch", "leave", "closure", "call", "return",
    "catch",
];

pub(super) fn instruction(object: &Object) -> Result<Instruction> {
    use Instruction as I;
    let get = |member| object.get(member);
    let (index, o) = (|member| get(member)?.index(), |member| operand(get(member)?));
    let (to, target) = (|| index("to").map(VariableId), || label(get("target")?));
    let routine = || index("routine").map(RoutineId);
    let op = get("op")?;
    Ok(match &*op.string()? {
        "copy" => I::Copy { to: to()?, value: o("value")? },
        "convert" => I::Convert { to: to()?, value: o("value")? },
        "unary" => I::Unary { to: to()?, operator: get("operator")?.word()?, value: o("value")? },
        "binary" => {
            let operator = get("operator")?.word()?;
            I::Binary { to: to()?, operator, left: o("left")?, right: o("right")? }
        }
        "compare" => {
            let relation = get("relation")?.word()?;
            I::Compare { to: to()?, relation, left: o("left")?, right: o("right")? }
        }
        "address" => I::Address { to: to()?, variable: VariableId(index("variable")?) },
        "index" => I::Index { to: to()?, array: o("array")?, index: o("index")? },
        "offset" => I::Offset { to: to()?, base: o("base")?, count: o("count")? },
        "field" => {
            let (field, write) = (index("field")? as usize, get("write")?.boolean()?);
            I::Field { to: to()?, record: o("record")?, field, write }
        }
        "load" => I::Load { to: to()?, address: o("address")? },
        "store" => I::Store { address: o("address")?, value: o("value")? },
        "move" => I::Move { target: o("target")?, source: o("source")?, count: o("count")? },
        "check" => {
            let index = object.flag("index")?;
            I::Check { value: o("value")?, low: o("low")?, high: o("high")?, index }
        }
        "label" => I::Label { label: label(get("label")?)? },
        "jump" => I::Jump { target: target()? },
        "branch" => {
            let relation = get("relation")?.word()?;
            I::Branch { relation, left: o("left")?, right: o("right")?, target: target()? }
        }
        "switch" => {
            let otherwise = get("otherwise")?.nullable(label)?;
            I::Switch { value: o("value")?, arms: get("arms")?.each(arm)?, otherwise }
        }
        "leave" => I::Leave { routine: routine()?, target: target()? },
        "closure" => I::Closure { to: to()?, routine: routine()? },
        "call" => I::Call {
            to: get("to")?.nullable(Node::index)?.map(VariableId),
            callee: callee(get("callee")?)?,
            arguments: get("arguments")?.each(operand)?,
        },
        "return" => I::Return,
        "catch" => I::Catch { target: get("target")?.nullable(label)? },
        other => return Err(op.unknown(other, &OPS)),
    })
}

fn operand(node: Node) -> Result<Operand> {
    let object =
        node.object().map_err(|_| node.must_be(r#"{"variable": N} or {"constant": N}"#))?;
    Ok(match object.one_of(&["variable", "constant"])? {
        ("variable", id) => Operand::Variable(VariableId(id.index()?)),
        (_, id) => Operand::Constant(ConstantId(id.index()?)),
    })
}

fn callee(node: Node) -> Result<Callee> {
    Ok(match node.object()?.one_of(&["routine", "closure", "builtin", "helper"])? {
        ("routine", id) => Callee::Routine(RoutineId(id.index()?)),
        ("closure", closure) => Callee::Closure(operand(closure)?),
        ("builtin", name) => Callee::Builtin(name.word()?),
        (_, name) => Callee::Helper(name.word()?),
    })
}

fn arm(node: Node) -> Result<Arm> {
    let object = node.object()?;
    let (low, high) = (object.get("low")?.integer()?, object.get("high")?.integer()?);
    Ok(Arm { low, high, target: label(object.get("target")?)? })
}

fn label(node: Node) -> Result<Label> {
    node.index().map(Label)
}
