//! The ops for expressions and places. Only the last op of a statement writes to a variable: the
//! others use scratch registers, which are not used twice within a group.

use super::Emitter;
use crate::ir::Binary;
use crate::run::fast::functions::{self, Function};
use crate::run::fast::op::{self, Bounds, Index, Indexing, Kind, Op, Path, Start, Three};
use crate::run::fast::tree::{Expr, Part, Place, Root, Step, Text};
use crate::run::layout::Slot;
use crate::run::registers::{Register, UNSET};

const NO_INDEX: Index = Index {
    indexing: Indexing::None,
    register: Register::ZERO,
    stride: 0,
    offset: 0,
    bounds: Bounds::ALL,
};

impl Emitter<'_> {
    /// The first of the registers that will hold the value.
    pub(super) fn value(&mut self, value: &Expr) -> Option<Register> {
        let words = match value {
            Expr::Register(register) => return Some(*register),
            Expr::Constant(word) => return self.constant(&[*word]),
            Expr::Words(words) => return self.constant(words),
            Expr::Load(kind, _) => kind.words(),
            Expr::Apply(function, _) => function.words,
            Expr::Address(_) | Expr::Cast(_) | Expr::Extended(..) | Expr::Widen(_) => 2,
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
                self.push(Op::Selects { path, variant: *variant });
            }
            Expr::IsAlive(pointer) => {
                let pointer = self.value(pointer)?;
                self.push(Op::IsAlive(pointer));
            }
            Expr::Register(_) => _ = self.in_scratch(Kind::Integer, guard)?,
            _ => _ = self.value(guard)?,
        }
        Some(())
    }

    /// The value of a variable, in registers of its own.
    pub(super) fn in_scratch(&mut self, kind: Kind, value: &Expr) -> Option<Register> {
        let to = self.new_scratch(kind.words())?;
        self.copy(kind, value, to).map(|()| to)
    }

    /// Puts an integer, a double or a pointer in these registers.
    pub(super) fn copy(&mut self, kind: Kind, value: &Expr, to: Register) -> Option<()> {
        if let (Kind::Pointer, Expr::Register(_) | Expr::Words(_)) = (kind, value) {
            let from = self.value(value)?;
            self.push(Op::CopyPointer { to, from });
            return Some(());
        }
        self.value_in(value, to)
    }

    fn value_in(&mut self, value: &Expr, to: Register) -> Option<()> {
        let op = match *value {
            Expr::Register(_) | Expr::Constant(_) => Op::Copy { to, from: self.value(value)? },
            Expr::Load(kind, ref place) => load(kind, to, self.path(place)?),
            Expr::Address(ref place) => Op::Address { is_read: false, to, path: self.path(place)? },
            Expr::Cast(ref pointer) => Op::Cast { to, from: self.value(pointer)? },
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
                Op::CompareTexts { to, relation, texts }
            }
            Expr::Find(ref pair) => {
                Op::Find { to, texts: [self.text(&pair[0])?, self.text(&pair[1])?] }
            }
            Expr::Words(_) | Expr::Text(_) | Expr::Selects(..) | Expr::IsAlive(_) => return None,
        };
        self.push(op);
        Some(())
    }

    fn double(&mut self, to: Register, operator: Binary, pair: &[Expr; 2]) -> Option<Op> {
        if let Some((base, factor, place)) = with_cell(operator, pair) {
            let (base, factor) = (self.value(&base)?, self.value(&factor)?);
            return Some(Op::AddProductOfCell { to, base, factor, path: self.path(place)? });
        }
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
        let mut path = match place.root {
            Root::Variable(slot) => Path::from_slot(slot)?,
            Root::Target(ref pointer) => Path::from_pointer(self.value(pointer)?),
        };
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
                Step::Fixed { ref index, low, high, stride } => {
                    // An element further on than this is in no block.
                    let furthest =
                        low.saturating_add(u64::from(u32::MAX).checked_div(stride)? as i64);
                    let bounds = Bounds::new((low, high.min(furthest)))?;
                    // The word of a variable with no value must fail the check.
                    if bounds.holds(UNSET) {
                        return None;
                    }
                    Index { bounds, ..self.index(Indexing::Fixed, index, stride)? }
                }
                Step::Dynamic { ref index, stride } => {
                    self.index(Indexing::Dynamic, index, stride)?
                }
            };
            if path.indexes[1].indexing != Indexing::None {
                let pointer = self.new_scratch(2)?;
                self.push(Op::Address { is_read: false, to: pointer, path });
                path = Path::from_pointer(pointer);
            }
            *path.indexes.iter_mut().find(|it| it.indexing == Indexing::None)? = index;
        }
        Some(path)
    }

    fn index(&mut self, indexing: Indexing, index: &Expr, stride: u64) -> Option<Index> {
        let (register, stride) = (self.value(index)?, stride.try_into().ok()?);
        Some(Index { indexing, register, stride, ..NO_INDEX })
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

/// An operation on doubles as `base + factor * cell`, where that gives the same bits.
fn with_cell(operator: Binary, pair: &[Expr; 2]) -> Option<(Expr, Expr, &Place)> {
    use Expr::{Double, Load};
    Some(match (operator, pair) {
        (Binary::Add, [base, Double(Binary::Multiply, factors)]) => {
            let (_, factor, place) = with_cell(Binary::Multiply, factors)?;
            (base.clone(), factor, place)
        }
        (Binary::Add, [base, Load(_, place)]) => (base.clone(), Expr::double(1.0), place),
        (Binary::Subtract, [base, Load(_, place)]) => (base.clone(), Expr::double(-1.0), place),
        // Only -0 leaves both zeros as they are.
        (Binary::Multiply, [factor, Load(_, place)] | [Load(_, place), factor]) => {
            (Expr::double(-0.0), factor.clone(), place)
        }
        _ => return None,
    })
}

fn load(kind: Kind, to: Register, path: Path) -> Op {
    match kind {
        Kind::Integer => Op::LoadInteger { to, path },
        Kind::Double => Op::LoadDouble { to, path },
        Kind::Pointer => Op::LoadPointer { to, path },
        Kind::Extended => Op::LoadExtended { to, path },
        Kind::Set => Op::LoadSet { to, path },
        Kind::Cell => Op::Address { is_read: true, to, path },
        Kind::Structure(cells) => Op::Structure { to, path, cells },
    }
}

impl Path {
    fn from_pointer(pointer: Register) -> Self {
        Self { start: Start::At, level: 0, variable: 0, pointer, offset: 0, indexes: [NO_INDEX; 2] }
    }

    fn from_slot(slot: Slot) -> Option<Self> {
        let (level, variable) = (slot.level.try_into().ok()?, slot.offset);
        Some(Self { start: Start::Frame, level, variable, ..Self::from_pointer(Register::ZERO) })
    }

    /// Makes it end so many cells further on. They are added where its last block is entered.
    fn advance(&mut self, cells: u64) -> Option<()> {
        let entered = self.indexes.iter_mut().rfind(|index| index.indexing == Indexing::Dynamic);
        let offset = match (entered, self.start) {
            (Some(index), _) => &mut index.offset,
            (None, Start::Frame) => &mut self.variable,
            (None, Start::At) => &mut self.offset,
        };
        *offset = offset.checked_add(cells.try_into().ok()?)?;
        Some(())
    }
}
