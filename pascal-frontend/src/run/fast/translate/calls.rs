//! The trees for calls: of the program's routines, and of those in `run::library` that are quick
//! enough for the general path to cost more than they do.

use super::operators::rounded;
use super::{Meaning, Translator};
use crate::ir::{Builtin, Callee, Helper, Operand, Type, VariableId};
use crate::run::fast::functions;
use crate::run::fast::op::Kind;
use crate::run::fast::tree::{Called, Expr, Part, Place, Statement, Text};

/// The most characters in an integer.
const MAX_DIGITS: u8 = 20;

impl Translator<'_> {
    pub(super) fn call(
        &self,
        to: Option<VariableId>,
        callee: Callee,
        arguments: &[Operand],
    ) -> Option<Meaning> {
        let callee = match (callee, to) {
            (Callee::Routine(routine), _) => Called::Routine(routine),
            (Callee::Closure(closure), _) => Called::Closure(self.cell(closure)?),
            (Callee::Helper(Helper::CheckAlive), None) => {
                let object = self.of_kind(Kind::Pointer, *arguments.first()?)?;
                return Some(Meaning::Guard(Expr::IsAlive(object.into())));
            }
            (_, None) => return self.procedure(callee, arguments).map(Meaning::Statement),
            (_, Some(to)) => {
                let kind = self.kind(to)?;
                let value = match (callee, kind) {
                    (_, Kind::Integer) => self.integer_function(to, callee, arguments),
                    (Callee::Builtin(builtin), Kind::Cell) => {
                        self.string_function(to, builtin, arguments)
                    }
                    (Callee::Builtin(builtin), _) => self.real_function(to, builtin, arguments),
                    _ => None,
                };
                return Some(Meaning::Value(kind, value?));
            }
        };
        let arguments = arguments.iter().map(|&it| self.passed(it)).collect::<Option<_>>()?;
        let to = match to {
            Some(to) => Some((self.kind(to)?, to)),
            None => None,
        };
        Some(Meaning::Statement(Statement::Call { callee, arguments, to }))
    }

    fn procedure(&self, callee: Callee, arguments: &[Operand]) -> Option<Statement> {
        use Callee::{Builtin as B, Helper as H};
        Some(match (callee, arguments) {
            (H(Helper::SetChar), &[string, index, value]) => Statement::SetCharacter {
                string: self.target(string)?,
                index: self.integer(index)?,
                value: self.integer(value)?,
                capacity: self.capacity_at(string)?,
            },
            (H(Helper::Undefine), &[address]) => Statement::Undefine(self.target(address)?),
            (H(Helper::Hold), &[address]) => Statement::Hold(self.target(address)?),
            (H(Helper::Release), &[count]) => {
                Statement::Release(self.constant(count)?.try_into().ok()?)
            }
            (B(Builtin::New), &[pointer]) => {
                Statement::New(self.target(pointer)?, self.inner(pointer)?)
            }
            (B(builtin @ (Builtin::Dispose | Builtin::FreeObject)), &[pointer]) => {
                let pointer = self.of_kind(Kind::Pointer, pointer)?;
                Statement::Dispose { pointer, is_object: builtin == Builtin::FreeObject }
            }
            _ => return None,
        })
    }

    fn integer_function(
        &self,
        to: VariableId,
        callee: Callee,
        arguments: &[Operand],
    ) -> Option<Expr> {
        use Callee::{Builtin as B, Helper as H};
        Some(match (callee, arguments) {
            (H(Helper::Count), &[array]) => Expr::Count(self.target(array)?),
            (H(Helper::GetChar), &[string, index]) => {
                let (index, capacity) = (self.integer(index)?.into(), self.capacity_at(string)?);
                Expr::Character(self.target(string)?, index, capacity)
            }
            (B(Builtin::Length), &[string]) => Expr::Length(self.string(string)?),
            (B(Builtin::Pos), &[part, whole]) => {
                Expr::Find([self.text(part)?, self.text(whole)?].into())
            }
            (B(Builtin::UpCase), &[it]) => Expr::Apply(functions::UP_CASE, vec![self.integer(it)?]),
            (B(Builtin::LowerCase), &[it]) => {
                Expr::Apply(functions::LOWER_CASE, vec![self.integer(it)?])
            }
            (B(builtin @ (Builtin::Min | Builtin::Max)), &[left, right]) => {
                let function =
                    if builtin == Builtin::Min { functions::MIN } else { functions::MAX };
                let pair = self.pair(Kind::Integer, [left, right])?;
                Expr::Apply(function, pair.to_vec()).within(self.bounds(to)?)
            }
            (B(builtin), &[real]) => {
                let (is_double, real) = match self.operand(real)? {
                    (Kind::Extended, Expr::Widen(double)) => (true, *double),
                    (Kind::Extended, extended) => (false, extended),
                    (Kind::Double, double) => (true, double),
                    _ => return None,
                };
                let function = functions::to_integer(builtin, is_double)?;
                Expr::Apply(function, vec![real]).within(self.bounds(to)?)
            }
            _ => return None,
        })
    }

    fn real_function(
        &self,
        to: VariableId,
        builtin: Builtin,
        arguments: &[Operand],
    ) -> Option<Expr> {
        let (kind, &[argument]) = (self.kind(to)?, arguments) else { return None };
        let function = match (kind, builtin) {
            (Kind::Double, _) => functions::of_double(builtin)?,
            (Kind::Extended, Builtin::Sqrt) => functions::SQRT_EXTENDED,
            _ => return None,
        };
        Some(rounded(Expr::Apply(function, vec![self.of_kind(kind, argument)?]), self.type_of(to)))
    }

    fn string_function(
        &self,
        to: VariableId,
        builtin: Builtin,
        arguments: &[Operand],
    ) -> Option<Expr> {
        let Type::String { capacity } = *self.type_of(to) else { return None };
        let (part, limit) = match (builtin, arguments) {
            (Builtin::IntToStr | Builtin::Str, &[number]) if self.is_integer(number) => {
                // ISO Pascal pads a number to a width.
                if self.program.rules.standard_formats {
                    return None;
                }
                (Part::Number(self.integer(number)?), capacity.filter(|&most| most < MAX_DIGITS))
            }
            (Builtin::Copy, &[string, index, count]) => {
                let (index, count) = (self.integer(index)?, self.integer(count)?);
                (Part::Slice(self.string(string)?, index, count), capacity)
            }
            _ => return None,
        };
        Some(Expr::Text(Text { parts: vec![part], limit }))
    }

    fn is_integer(&self, operand: Operand) -> bool {
        matches!(self.type_of(operand), Type::Ordinal { of: crate::ir::Ordinal::Integer, .. })
    }

    /// Where a string is, if it is in a cell.
    fn string(&self, operand: Operand) -> Option<Place> {
        self.cell(operand).filter(|_| matches!(self.type_of(operand), Type::String { .. }))
    }

    fn cell(&self, operand: Operand) -> Option<Place> {
        if let Expr::Load(Kind::Cell, place) = self.operand(operand)?.1 {
            Some(place)
        } else {
            None
        }
    }

    /// That of the string at an address.
    fn capacity_at(&self, address: Operand) -> Option<Option<u8>> {
        if let Type::String { capacity } = self.program[self.inner(address)?] {
            Some(capacity)
        } else {
            None
        }
    }
}
