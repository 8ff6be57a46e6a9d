//! Reads the types and the constants of the JSON form.

use super::node::{Node, Object, Result};
use crate::ir::{
    Constant, Field, Literal, Ordinal, Precision, Program, Real, Type, TypeId, Variant, VariantPart,
};

#[rustfmt::skip]
const KINDS: [&str; 13] = [
    "ordinal", "real", "string", "set", "pointer", "array", "dynamic_array", "record", "file", "text",
    "routine", "untyped", "counted",
];

/// `alignments` has that of each type so far. They give a record its size where the JSON does not, as
/// that of release 0.1.0 does not.
pub(super) fn add_type(
    object: &Object,
    program: &mut Program,
    alignments: &mut Vec<u64>,
) -> Result<()> {
    let id = program.add_type(ty(object)?);
    let (of, size) =
        (|id: TypeId| alignments.get(id.index()).copied().unwrap_or(1), program.sizes[id.index()]);
    let alignment = match program[id] {
        Type::Array { element, .. } => of(element),
        Type::Record { ref fields, .. } if fields.iter().all(|it| it.offset % of(it.ty) == 0) => {
            let alignment = fields.iter().map(|field| of(field.ty)).max().unwrap_or(1);
            program.sizes[id.index()] =
                size.checked_next_multiple_of(alignment).unwrap_or(u64::MAX);
            alignment
        }
        Type::Record { .. } | Type::String { capacity: Some(_) } => 1,
        Type::Real { precision: Precision::Extended } => 16,
        _ => size.clamp(1, 8),
    };
    alignments.push(alignment);
    if let Some(size) = object.find("size") {
        program.sizes[id.index()] = bytes(size)?;
    }
    Ok(())
}

fn ty(object: &Object) -> Result<Type> {
    let id = |member| object.get(member)?.index().map(TypeId);
    let kind = object.get("kind")?;
    Ok(match &*kind.string()? {
        "ordinal" => Type::Ordinal {
            of: ordinal(object.get("of")?)?,
            low: object.get("low")?.integer()?,
            high: object.get("high")?.integer()?,
            bits: object.get("bits")?.index()?,
        },
        "real" => Type::Real { precision: object.get("precision")?.word()? },
        "string" => Type::String { capacity: object.get("capacity")?.nullable(byte)? },
        "set" => Type::Set { element: id("element")? },
        "pointer" => Type::Pointer { target: id("target")? },
        "array" => Type::Array { index: id("index")?, element: id("element")? },
        "dynamic_array" => Type::DynamicArray { element: id("element")? },
        "record" => Type::Record {
            name: object.get("name")?.string()?,
            fields: object.get("fields")?.each(field)?,
            parts: object.get("parts")?.each(part)?,
        },
        "file" => Type::File { element: id("element")? },
        "text" => Type::Text,
        "routine" => Type::Routine,
        "untyped" => Type::Untyped,
        "counted" => Type::Counted,
        other => return Err(kind.unknown(other, &KINDS)),
    })
}

fn ordinal(node: Node) -> Result<Ordinal> {
    match node.object() {
        Ok(object) => object.get("enumeration")?.each(Node::string).map(Ordinal::Enumeration),
        Err(_) => match &*node.string()? {
            "integer" => Ok(Ordinal::Integer),
            "boolean" => Ok(Ordinal::Boolean),
            "char" => Ok(Ordinal::Char),
            other => Err(node.unknown(other, &["integer", "boolean", "char"])),
        },
    }
}

fn field(node: Node) -> Result<Field> {
    let object = node.object()?;
    Ok(Field {
        name: object.get("name")?.string()?,
        ty: TypeId(object.get("type")?.index()?),
        variant: object.get("variant")?.nullable(variant)?,
        offset: bytes(object.get("offset")?)?,
    })
}

fn part(node: Node) -> Result<VariantPart> {
    let range = |node: Node| match node.each(Node::integer)?[..] {
        [low, high] => Ok((low, high)),
        _ => Err(node.must_be("two numbers")),
    };
    let object = node.object()?;
    Ok(VariantPart {
        tag: object.get("tag")?.nullable(Node::index)?.map(|tag| tag as usize),
        variants: object.get("variants")?.each(|ranges| ranges.each(range))?,
        within: object.get("within")?.nullable(variant)?,
    })
}

fn variant(node: Node) -> Result<Variant> {
    let object = node.object()?;
    let index = |member| object.get(member)?.index().map(|index| index as usize);
    Ok(Variant { part: index("part")?, index: index("index")? })
}

/// The type tells how the value is to be read.
pub(super) fn constant(object: &Object, types: &[Type]) -> Result<Constant> {
    let (ty, node) = (object.get("type")?, object.get("value")?);
    let id = TypeId(ty.index()?);
    let value = match types
        .get(id.index())
        .ok_or_else(|| ty.error(format!("there is no type {}", id.0)))?
    {
        _ if node.text == "null" => Literal::Nil,
        &Type::Real { precision } => Literal::Real(
            real(node, precision).ok_or_else(|| node.must_be("a real, such as \"2.5\""))?,
        ),
        Type::String { .. } => Literal::String(node.each(byte)?),
        Type::Set { .. } => Literal::Set(node.each(byte)?),
        ty => {
            let is_narrow = ty.bounds().is_some() && !ty.is_large();
            let most = if is_narrow { i64::MAX.into() } else { u64::MAX.into() };
            let number = node.whole(i64::MIN.into(), most)?;
            number.try_into().map_or(Literal::Large(number as u64), Literal::Ordinal)
        }
    };
    Ok(Constant { ty: id, value })
}

/// From a string, or else from a number.
fn real(node: Node, precision: Precision) -> Option<Real> {
    let text = node.string().unwrap_or_else(|_| node.text.to_owned());
    let real = Real::parse(text.as_bytes())
        .ok()
        .filter(|_| text.contains(|it: char| it.is_ascii_digit()))?;
    let double = text.parse().ok().and_then(Real::new).filter(|_| precision != Precision::Extended);
    Some(double.unwrap_or(real).rounded(precision))
}

fn byte(node: Node) -> Result<u8> {
    node.whole(0, 255).map(|number| number as u8)
}

fn bytes(node: Node) -> Result<u64> {
    node.whole(0, u64::MAX.into()).map(|number| number as u64)
}
