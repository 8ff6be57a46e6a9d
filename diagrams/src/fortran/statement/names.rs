//! [`Names`]: the few declarations that change what the tokens of a later statement are. `dec`
//! asks it whether `B.LO.X` holds a field or an operator, and whether `PARAMETERS` is a variable.

use std::collections::HashMap;

use super::Lexeme;
use super::units::Units;
use crate::fortran::Kind::{self, *};

/// What a name has been declared as. It may be several of these.
#[derive(Clone, Copy)]
pub(super) enum Role {
    /// A variable or a field that has fields.
    Record = 1,
    Field = 2,
    Operator = 4,
    /// A name that starts with `PARAMETER`.
    Variable = 8,
}

/// The keyword with which a variable's name may start.
pub(super) const PARAMETER: &[u8] = b"parameter";

#[derive(Clone, Default)]
pub(super) struct Names {
    /// The roles of each name, in lower case. Those of a module last to the end of the file.
    of_unit: HashMap<Vec<u8>, u8>,
    of_modules: HashMap<Vec<u8>, u8>,
    in_module: bool,
    /// How many `STRUCTURE` definitions are open.
    structures: usize,
    has_records: bool,
    /// Whether records may have been declared where the scan does not see them.
    pub(super) may_be_elsewhere: bool,
}

impl Names {
    #[inline]
    pub(super) fn has_records(&self) -> bool {
        self.has_records
    }

    pub(super) fn is(&self, name: &[u8], role: Role) -> bool {
        let name = name.to_ascii_lowercase();
        let mut roles =
            [&self.of_unit, &self.of_modules].into_iter().filter_map(|all| all.get(&name));
        roles.any(|roles| roles & role as u8 != 0)
    }

    pub(super) fn declare(&mut self, name: &[u8], role: Role) {
        let names = if self.in_module { &mut self.of_modules } else { &mut self.of_unit };
        *names.entry(name.to_ascii_lowercase()).or_default() |= role as u8;
        self.has_records |= matches!(role, Role::Record);
    }

    /// Takes a statement with this main keyword, once `units` has moved past it.
    #[inline]
    pub(super) fn observe(
        &mut self,
        keyword: Kind,
        lexemes: &[Lexeme],
        text: &[u8],
        units: &Units,
    ) {
        if !units.has_executed() {
            self.observe_specification(keyword, lexemes, text, units);
        }
    }

    #[inline(never)]
    fn observe_specification(
        &mut self,
        keyword: Kind,
        lexemes: &[Lexeme],
        text: &[u8],
        units: &Units,
    ) {
        if self.structures > 0 {
            self.declare_all(lexemes, text, Role::Field);
        }
        match keyword {
            Record | Structure => {
                self.declare_all(lexemes, text, Role::Record);
                self.structures += usize::from(keyword == Structure);
            }
            EndStructure => self.structures = self.structures.saturating_sub(1),
            Module | Submodule => self.in_module = true,
            End | EndProgram | EndModule | EndSubmodule | EndSubroutine | EndFunction
            | EndBlockData
                if !units.is_in_unit() =>
            {
                (self.of_unit, self.in_module, self.structures) = (HashMap::new(), false, 0);
            }
            Include | Use | Type | Class => self.may_be_elsewhere = true,
            _ => {}
        }
        let names_operators = matches!(keyword, Use | Interface | Generic);
        for Lexeme { kind, part, .. } in lexemes {
            if *kind == DefinedOperator && names_operators {
                self.declare(&text[part.start + 1..part.end - 1], Role::Operator);
            } else if part.len() > PARAMETER.len() && starts_with_parameter(&text[part.clone()]) {
                self.declare(&text[part.clone()], Role::Variable);
            }
        }
    }

    /// Declares the names that stand outside brackets and slashes.
    fn declare_all(&mut self, lexemes: &[Lexeme], text: &[u8], role: Role) {
        let (mut depth, mut in_slashes) = (0_usize, false);
        for Lexeme { kind, part, .. } in lexemes {
            match kind {
                LeftParen => depth += 1,
                RightParen => depth = depth.saturating_sub(1),
                Slash if depth == 0 => in_slashes = !in_slashes,
                Identifier if depth == 0 && !in_slashes => self.declare(&text[part.clone()], role),
                _ => {}
            }
        }
    }
}

#[inline]
pub(super) fn starts_with_parameter(text: &[u8]) -> bool {
    text.first().is_some_and(|first| first | 0x20 == PARAMETER[0])
        && text.get(..PARAMETER.len()).is_some_and(|start| start.eq_ignore_ascii_case(PARAMETER))
}
