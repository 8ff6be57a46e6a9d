//! The size and bounds of a declared type, for `sizeof`, `high` and `low` in a condition. They are
//! those of Free Pascal on x86-64.

use super::Switches;
use super::expression::{Constant, Evaluator};
use super::names::Meaning;
use crate::pascal::Kind;

/// The greatest alignment of any type.
const MAX_ALIGNMENT: u64 = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Layout {
    pub(super) size: u64,
    pub(super) alignment: u64,
    /// The first and last value of an ordinal type, member of a set or index of an array.
    pub(super) bounds: Option<(i128, i128)>,
}

impl Layout {
    pub(super) const POINTER: Self = Self { size: 8, alignment: 8, bounds: None };

    pub(super) fn ordinal(size: u64, first: i128, last: i128) -> Self {
        Self { size, alignment: size, bounds: Some((first, last)) }
    }

    pub(super) fn short_string(length: i128) -> Self {
        Self { size: length as u64 + 1, alignment: 1, bounds: Some((0, length)) }
    }

    /// The smallest ordinal type of at least `least` bytes that has these bounds.
    fn smallest(least: u64, first: i128, last: i128) -> Self {
        let fits = |&size: &u64| {
            let count = 1_i128 << (8 * size);
            size >= least
                && if first < 0 { first >= -count / 2 && last < count / 2 } else { last < count }
        };
        Self::ordinal([1, 2, 4].into_iter().find(fits).unwrap_or(8), first, last)
    }

    /// An ordinal value converted to this type.
    pub(super) fn convert(self, value: i128) -> Option<i128> {
        let (first, _) = self.bounds.filter(|_| (1..=8).contains(&self.size))?;
        let count = 1_i128 << (8 * self.size);
        let value = value.rem_euclid(count);
        Some(if first < 0 && value >= count / 2 { value - count } else { value })
    }
}

/// Reads a type. Gives `None` for one whose layout is not worked out here, such as an `object`.
pub(super) fn of_type(reader: &mut Evaluator<'_>, switches: Switches) -> Option<Layout> {
    let outer = reader.scope;
    reader.scope = outer.deeper()?;
    let layout = read_type(reader, switches);
    reader.scope = outer;
    layout
}

fn read_type(reader: &mut Evaluator<'_>, switches: Switches) -> Option<Layout> {
    reader.eat(Kind::Type);
    let is_packed = reader.eat(Kind::Packed);
    if is_subrange(reader) {
        let first = reader.sum()?;
        reader.expect(Kind::DotDot)?;
        let last = reader.sum()?;
        let least =
            if matches!(first, Constant::Member(_)) { switches.pack_enum.into() } else { 1 };
        return Some(Layout::smallest(least, first.ordinal()?, last.ordinal()?));
    }
    let word = reader.next()?;
    match word.kind {
        Kind::Caret => {
            while reader.next().is_some() && reader.eat(Kind::Dot) {}
            Some(Layout::POINTER)
        }
        Kind::Class | Kind::Interface | Kind::Dispinterface => Some(Layout::POINTER),
        Kind::Procedure | Kind::Function => procedural(reader),
        Kind::StringKeyword if reader.eat(Kind::LeftBracket) => {
            let length = reader.sum()?.ordinal().filter(|length| (1..256).contains(length))?;
            reader.expect(Kind::RightBracket).map(|()| Layout::short_string(length))
        }
        Kind::StringKeyword | Kind::Identifier => match reader.meaning(word.text)? {
            Meaning::Sized(layout) => layout,
            _ => None,
        },
        Kind::LeftParen => enumeration(reader, switches),
        Kind::Set => {
            reader.expect(Kind::Of)?;
            let bounds = of_type(reader, switches)?.bounds;
            let (first, last) =
                bounds.filter(|&(first, last)| 0 <= first && first <= last && last < 256)?;
            let size = match u64::from(switches.pack_set) {
                0 if last < 32 => 4,
                0 => 32,
                unit => (last as u64 / (8 * unit) - first as u64 / (8 * unit) + 1) * unit,
            };
            let size = if size == 3 { 4 } else { size };
            Some(Layout { size, alignment: size.next_power_of_two().min(8), bounds })
        }
        Kind::Array => array(reader, switches),
        Kind::Record => {
            let pack = if is_packed { 1 } else { switches.pack_records.into() };
            let (end, alignment) =
                fields(reader, switches, if pack == 0 { MAX_ALIGNMENT } else { pack })?;
            reader.expect(Kind::End)?;
            Some(Layout { size: end.checked_next_multiple_of(alignment)?, alignment, bounds: None })
        }
        _ => None,
    }
}

/// Whether a `..` comes before the end of the type, and outside its brackets.
fn is_subrange(reader: &Evaluator<'_>) -> bool {
    use Kind::*;
    let mut depth = 0_usize;
    for word in reader.rest() {
        match word.kind {
            DotDot if depth == 0 => return true,
            LeftParen => depth += 1,
            RightParen if depth > 0 => depth -= 1,
            Comma if depth > 0 => {}
            Semicolon | RightParen | LeftBracket | RightBracket | Comma | Of | End | Record
            | Equal => return false,
            _ => {}
        }
    }
    false
}

/// A pointer to a method holds its object too.
fn procedural(reader: &mut Evaluator<'_>) -> Option<Layout> {
    let (mut depth, mut size) = (0_usize, 8);
    while let Some(kind) = reader.peek(0) {
        match kind {
            Kind::Semicolon | Kind::End | Kind::RightParen if depth == 0 => break,
            Kind::LeftParen => depth += 1,
            Kind::RightParen => depth -= 1,
            Kind::Object | Kind::Is if depth == 0 => size = 16,
            _ => {}
        }
        reader.next();
    }
    Some(Layout { size, ..Layout::POINTER })
}

fn enumeration(reader: &mut Evaluator<'_>, switches: Switches) -> Option<Layout> {
    let (mut value, mut first, mut last) = (-1, i128::MAX, i128::MIN);
    while reader.eat(Kind::Identifier) {
        let is_given = reader.eat(Kind::Equal) || reader.eat(Kind::Assign);
        value = if is_given { reader.sum()?.ordinal()? } else { value + 1 };
        (first, last) = (first.min(value), last.max(value));
        reader.eat(Kind::Comma);
    }
    (first <= last && reader.eat(Kind::RightParen))
        .then(|| Layout::smallest(switches.pack_enum.into(), first, last))
}

fn array(reader: &mut Evaluator<'_>, switches: Switches) -> Option<Layout> {
    if reader.eat(Kind::Of) {
        // The element's type may be one that is not worked out, and its size does not matter.
        of_type(reader, switches);
        return Some(Layout::POINTER);
    }
    reader.expect(Kind::LeftBracket)?;
    let (mut count, mut bounds) = (1_u64, None);
    while !reader.eat(Kind::RightBracket) {
        let (first, last) = of_type(reader, switches)?.bounds?;
        count = count.checked_mul((last - first + 1).try_into().ok()?)?;
        bounds.get_or_insert((first, last));
        reader.eat(Kind::Comma);
    }
    reader.expect(Kind::Of)?;
    let element = of_type(reader, switches)?;
    Some(Layout { size: element.size.checked_mul(count)?, bounds, ..element })
}

/// Reads a list of fields, none aligned beyond `pack`. Gives where they end, and their alignment.
fn fields(reader: &mut Evaluator<'_>, switches: Switches, pack: u64) -> Option<(u64, u64)> {
    let (mut end, mut alignment) = (0_u64, 1);
    let mut add = |size: u64, aligned_to: u64| {
        let aligned_to = aligned_to.clamp(1, pack);
        alignment = alignment.max(aligned_to);
        end = end.checked_next_multiple_of(aligned_to)?.checked_add(size)?;
        Some(())
    };
    while reader.peek(0) == Some(Kind::Identifier) {
        let mut count = 0;
        while !reader.eat(Kind::Colon) {
            reader.expect(Kind::Identifier)?;
            // A name with no comma or colon after it is `private` or its like.
            count += usize::from(reader.eat(Kind::Comma) || reader.peek(0) == Some(Kind::Colon));
        }
        let field = of_type(reader, switches)?;
        (0..count).try_for_each(|_| add(field.size, field.alignment))?;
        reader.eat(Kind::Semicolon);
    }
    if reader.eat(Kind::Case) {
        let has_tag = reader.peek(1) == Some(Kind::Colon);
        if has_tag {
            reader.next();
            reader.next();
        }
        let tag = of_type(reader, switches)?;
        if has_tag {
            add(tag.size, tag.alignment)?;
        }
        reader.expect(Kind::Of)?;
        let (size, alignment) = variants(reader, switches, pack)?;
        add(size.checked_next_multiple_of(alignment)?, alignment)?;
    }
    Some((end, alignment))
}

fn variants(reader: &mut Evaluator<'_>, switches: Switches, pack: u64) -> Option<(u64, u64)> {
    let outer = reader.scope;
    reader.scope = outer.deeper()?;
    let (mut size, mut alignment) = (0, 1);
    while !matches!(reader.peek(0)?, Kind::End | Kind::RightParen) {
        while reader.next()?.kind != Kind::Colon {}
        reader.expect(Kind::LeftParen)?;
        let (end, aligned_to) = fields(reader, switches, pack)?;
        (size, alignment) = (size.max(end), alignment.max(aligned_to));
        reader.expect(Kind::RightParen)?;
        reader.eat(Kind::Semicolon);
    }
    reader.scope = outer;
    Some((size, alignment))
}
