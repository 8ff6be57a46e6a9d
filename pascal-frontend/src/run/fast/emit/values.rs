//! The ops for expressions and places. Only the last op of a statement writes to a variable: the
//! others use scratch registers, which are not used twice within a group.

use super::Emitter;
use crate::ir::Binary;
use crate::run::fast::functions::{self, Function};
use crate::run::fast::op::{self, Index, Kind, Op, Other, Path, Start, Three};
use crate::run::fast::tree::{Expr, Part, Place, Root, Step, Text};
use crate::run::registers::Register;

impl Emitter<'_> {
    /// The first of the registers that will hold the value.
    pub(super) fn value(&mut self, value: &Expr) -> Option<Register> {
        let words = match value {
            Expr::Register(register) => return Some(*register),
            Expr::Constant(word) => return self.constant(&[*word]),
            Expr::Words(words) => return self.constant(words),
            Expr::Load(kind, _) => kind.words(),
            Expr::Apply(function, _) => function.words,
            Expr::Address(_) | Expr::Extended(..) | Expr::Widen(_) => 2,
            _ => 1,
        };
        let to = self.new_scratch(words)?;
        self.value_in(value, to).map(|()| to)
    }

    /// Finds a value only to see that it can be found, and has been set.
    pub(super) fn guard(&mut self, guard: &Expr) -> Option<()> {
        match guard {
            Expr::Selects(place, variant) => {
                let path = self.path(place)?;
                self.other(Other::Selects { path, variant: *variant });
            }
            Expr::IsAlive(pointer) => {
                let pointer = self.value(pointer)?;
                self.other(Other::IsAlive(pointer));
            }
            Expr::Register(_) => _ = self.in_scratch(guard)?,
            _ => _ = self.value(guard)?,
        }
        Some(())
    }

    /// A value of one word, in a register of its own.
    pub(super) fn in_scratch(&mut self, value: &Expr) -> Option<Register> {
        let to = self.new_scratch(1)?;
        self.value_in(value, to).map(|()| to)
    }

    pub(super) fn value_in(&mut self, value: &Expr, to: Register) -> Option<()> {
        let op = match *value {
            Expr::Register(_) | Expr::Constant(_) => Op::Copy { to, from: self.value(value)? },
            Expr::Load(kind, ref place) => load(kind, to, self.path(place)?),
            Expr::Address(ref place) => {
                Op::Address { is_read: false, to, path: self.path(place)?, cells: 1 }
            }
            Expr::Integer(operator, ref pair, bounds) => {
                let op = match operator {
                    Binary::Add => Op::Add,
                    Binary::Subtract => Op::Subtract,
                    Binary::Multiply => Op::Multiply,
                    Binary::Div => Op::Div,
                    Binary::Rem => Op::Rem,
                    Binary::Mod => Op::Mod,
                    Binary::And => Op::And,
                    Binary::Or => Op::Or,
                    Binary::Xor => Op::Xor,
                    _ => return None,
                };
                op(self.three(to, &pair[..])?, bounds)
            }
            Expr::Shift(Binary::Shl, ref pair, width) => Op::Shl(self.three(to, &pair[..])?, width),
            Expr::Shift(_, ref pair, width) => Op::Shr(self.three(to, &pair[..])?, width),
            Expr::Within(ref value, bounds) => Op::Within { to, from: self.value(value)?, bounds },
            Expr::Wrap(ref value, width) => Op::Wrap { to, from: self.value(value)?, width },
            Expr::Position(ref three) => {
                let [value, low, high] = three.each_ref().map(|it| self.value(it));
                Op::Position { to, value: value?, low: low?, high: high? }
            }
            Expr::Compare(kind, relation, ref pair) => match (kind, self.three(to, &pair[..])?) {
                (Kind::Integer, three) => Op::Compare(three, relation),
                (Kind::Double, three) => Op::CompareDoubles(three, relation),
                (_, three) => Op::ComparePointers(three, relation),
            },
            Expr::Double(operator, ref pair) => self.double(to, operator, pair)?,
            Expr::Extended(operator, ref pair) => self.extended(to, operator, pair, false)?,
            Expr::ToDouble(ref value) => Op::ToDouble { to, from: self.value(value)? },
            Expr::Widen(ref value) => self.apply(to, functions::WIDEN, value)?,
            Expr::Narrow(ref value) => match **value {
                Expr::Extended(operator, ref pair) => self.extended(to, operator, pair, true)?,
                _ => self.apply(to, functions::NARROW, value)?,
            },
            Expr::Apply(function, ref arguments) => Op::Apply(self.three(to, arguments)?, function),
            Expr::Count(ref place) => Op::Count { to, path: self.path(place)? },
            Expr::Length(ref place) => Op::Length { to, path: self.path(place)? },
            Expr::Character(ref place, ref index, capacity) => {
                let capacity = capacity.map_or(u32::MAX, u32::from);
                Op::Character { to, index: self.value(index)?, path: self.path(place)?, capacity }
            }
            Expr::CompareTexts(relation, ref pair) => {
                let texts = [self.text(&pair[0])?, self.text(&pair[1])?];
                Other::CompareTexts { to, relation, texts }.into()
            }
            Expr::Find(ref pair) => {
                Other::Find { to, texts: [self.text(&pair[0])?, self.text(&pair[1])?] }.into()
            }
            Expr::Words(_) | Expr::Text(_) | Expr::Selects(..) | Expr::IsAlive(_) => return None,
        };
        self.push(op);
        Some(())
    }

    fn double(&mut self, to: Register, operator: Binary, pair: &[Expr; 2]) -> Option<Op> {
        Some(match (operator, pair) {
            (Binary::Add, [base, Expr::Double(Binary::Multiply, factors)])
            | (Binary::Add, [Expr::Double(Binary::Multiply, factors), base]) => {
                Op::AddProduct(self.three(to, &factors[..])?, self.value(base)?)
            }
            (Binary::Subtract, [base, Expr::Double(Binary::Multiply, factors)]) => {
                Op::SubtractProduct(self.three(to, &factors[..])?, self.value(base)?)
            }
            (Binary::Add, _) => Op::AddDoubles(self.three(to, pair)?),
            (Binary::Subtract, _) => Op::SubtractDoubles(self.three(to, pair)?),
            (Binary::Multiply, _) => Op::MultiplyDoubles(self.three(to, pair)?),
            (Binary::Divide, _) => Op::DivideDoubles(self.three(to, pair)?),
            _ => return None,
        })
    }

    fn extended(
        &mut self,
        to: Register,
        operator: Binary,
        pair: &[Expr; 2],
        is_narrowed: bool,
    ) -> Option<Op> {
        let [(left, left_is_double), (right, right_is_double)] =
            pair.each_ref().map(|it| match it {
                Expr::Widen(double) => (self.value(double), true),
                _ => (self.value(it), false),
            });
        let function =
            functions::extended(operator, [left_is_double, right_is_double, is_narrowed]);
        Some(Op::Apply(Three { to, left: left?, right: right? }, function?))
    }

    fn apply(&mut self, to: Register, function: Function, argument: &Expr) -> Option<Op> {
        Some(Op::Apply(self.three(to, std::slice::from_ref(argument))?, function))
    }

    /// The registers of an op with one operand or two.
    fn three(&mut self, to: Register, operands: &[Expr]) -> Option<Three> {
        let left = self.value(operands.first()?)?;
        let right = operands.get(1).map_or(Some(Register::ZERO), |right| self.value(right))?;
        Some(Three { to, left, right })
    }

    pub(super) fn text(&mut self, text: &Text) -> Option<op::Text> {
        let parts = text.parts.iter().map(|part| {
            Some(match part {
                Part::Variable(place) => op::Part::Variable(self.path(place)?),
                Part::Character(value) => op::Part::Character(self.value(value)?),
                Part::Number(value) => op::Part::Number(self.value(value)?),
                Part::Slice(place, index, count) => {
                    let (index, count) = (self.value(index)?, self.value(count)?);
                    op::Part::Slice { path: self.path(place)?, index, count }
                }
            })
        });
        let parts = parts.collect::<Option<_>>()?;
        Some(op::Text { parts, limit: text.limit.map_or(usize::MAX, usize::from) })
    }

    /// A path has room for one pointer and two indexes. What comes before those is found first.
    pub(super) fn path(&mut self, place: &Place) -> Option<Path> {
        let mut path = Path::from(match place.root {
            Root::Variable(slot) => {
                Start::Frame { level: slot.level.try_into().ok()?, offset: slot.offset }
            }
            Root::Target(ref pointer) => match **pointer {
                Expr::Load(_, Place { root: Root::Variable(slot), ref steps })
                    if steps.is_empty() =>
                {
                    Start::Via {
                        level: slot.level.try_into().ok()?,
                        variable: slot.offset,
                        offset: 0,
                    }
                }
                _ => Start::At { pointer: self.value(pointer)?, offset: 0 },
            },
        });
        for step in &place.steps {
            let index = match *step {
                Step::Field(cells) => {
                    path.advance(cells)?;
                    continue;
                }
                Step::Fixed { index: Expr::Constant(index), low, high, stride }
                    if (low..=high).contains(&index) =>
                {
                    path.advance(index.abs_diff(low).checked_mul(stride)?)?;
                    continue;
                }
                Step::Fixed { ref index, low, high, stride } if low <= high => {
                    let stride = u32::try_from(stride).ok()?;
                    // An element further on than this is in no block.
                    let span = high.abs_diff(low).min(u32::MAX.checked_div(stride)?.into()) as u32;
                    Index::Fixed {
                        index: self.value(index)?,
                        low: low.try_into().ok()?,
                        span,
                        stride,
                    }
                }
                Step::Fixed { .. } => return None,
                Step::Dynamic { ref index, stride } => Index::Dynamic {
                    index: self.value(index)?,
                    stride: stride.try_into().ok()?,
                    offset: 0,
                },
            };
            match path.indexes.iter_mut().find(|it| matches!(it, Index::None)) {
                Some(free) => *free = index,
                None => {
                    let pointer = self.new_scratch(2)?;
                    self.push(Op::Address { is_read: false, to: pointer, path, cells: 1 });
                    path = Path {
                        start: Start::At { pointer, offset: 0 },
                        indexes: [index, Index::None],
                    };
                }
            }
        }
        Some(path)
    }

    fn new_scratch(&mut self, words: u16) -> Option<Register> {
        let first = self.scratch;
        self.scratch = Some(first.plus(words)).filter(|end| end.0 <= Register::NAMED.0)?;
        Some(first)
    }

    /// Registers that are set before the program starts.
    fn constant(&mut self, words: &[i64]) -> Option<Register> {
        if let Some(&register) = self.constants.get(words) {
            return Some(register);
        }
        let end = u16::try_from(self.next_constant + words.len()).ok()?;
        let first = Register(std::mem::replace(&mut self.next_constant, end.into()) as u16);
        self.code.constants.extend((0..).zip(words).map(|(n, &word)| (first.plus(n), word)));
        self.constants.insert(words.into(), first);
        Some(first)
    }
}

fn load(kind: Kind, to: Register, path: Path) -> Op {
    match kind {
        Kind::Integer => Op::LoadInteger { to, path },
        Kind::Double => Op::LoadDouble { to, path },
        Kind::Pointer => Op::LoadPointer { to, path },
        Kind::Extended => Op::LoadExtended { to, path },
        Kind::Set => Other::LoadSet { to, path }.into(),
        Kind::Cell => Op::Address { is_read: true, to, path, cells: 1 },
        Kind::Structure(cells) => Op::Address { is_read: false, to, path, cells },
    }
}

impl From<Start> for Path {
    fn from(start: Start) -> Self {
        Self { start, indexes: [Index::None; 2] }
    }
}

impl Path {
    /// Makes it end so many cells further on. They are added where its last block is entered.
    fn advance(&mut self, cells: u64) -> Option<()> {
        let (Start::Frame { offset, .. } | Start::Via { offset, .. } | Start::At { offset, .. }) =
            &mut self.start;
        let entered = self.indexes.iter_mut().rev().find_map(|index| match index {
            Index::Dynamic { offset, .. } => Some(offset),
            _ => None,
        });
        let offset = entered.unwrap_or(offset);
        *offset = offset.checked_add(cells.try_into().ok()?)?;
        Some(())
    }
}
