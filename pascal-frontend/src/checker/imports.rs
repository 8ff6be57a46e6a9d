//! Finds the names that come from other units, bare or after the unit's name. `names` asks here for
//! any name that the current unit has not declared.

use super::Checker;
use super::predefined::{self, Origin};
use super::tables::scopes::Meaning;
use super::tables::units::Unit;
use crate::Span;
use crate::diagnostic::Cause;
use crate::syntax::{self, Name};
use crate::units::{Found, Use};

impl Checker<'_> {
    /// Makes visible the units in the current one's interface, or in its implementation.
    pub(super) fn use_units(&mut self, in_implementation: bool) {
        let uses = &self.project.modules[self.units.current().module].uses;
        for used in uses.iter().filter(|used| used.is_in_implementation == in_implementation) {
            match used.found {
                Found::Own => {}
                Found::Library(unit) => self.scopes.add_unit(Origin::of(unit)),
                Found::Nothing => self.scopes.add_unknown_unit(),
            }
            self.units.current_mut().uses.push(used.clone());
        }
        self.scopes.forget_predefined();
    }

    /// What a name means in the last used unit that has it, and where it is declared. A predefined
    /// name is left to the caller.
    pub(super) fn imported(&mut self, name: Name) -> Option<(Meaning, Span)> {
        // A specialization first sees what was declared before its generic's text.
        let (mut unit, is_library) = (self.units.current, self.is_library(name.span));
        while let Some(parent) = self.units.all[unit].parent {
            let is_earlier = |(_, declared): &(_, Span)| {
                is_library || declared.file != name.span.file || *declared <= name.span
            };
            let scopes = &mut self.units.all[parent].scopes;
            if scopes.global(name.symbol).filter(is_earlier).is_some() {
                return scopes.use_global(name.symbol);
            }
            unit = parent;
        }
        let found = self.exported(name.symbol)?;
        if let (Meaning::Variable(variable), declared) = found
            && self.is_library(declared)
            && self.variables[variable].name == "ExitCode"
        {
            self.units.exit_code = Some(variable);
        }
        Some(found)
    }

    fn exported(&self, symbol: u32) -> Option<(Meaning, Span)> {
        let mut found = None;
        let mut is_predefined = None;
        for used in self.units.uses().iter().rev() {
            if let Found::Library(unit) = used.found {
                let origin = *is_predefined.get_or_insert_with(|| self.predefined_in(symbol));
                let is_replaced = |&module: &usize| {
                    self.project.modules[module].replaces_predefined()
                        && self.units.all[module].exports.contains_key(&symbol)
                };
                if origin.is_some()
                    && origin == Origin::of(unit)
                    && !used.modules.iter().any(is_replaced)
                {
                    break;
                }
            }
            if !self.add_exports(used, symbol, &mut found) {
                break;
            }
        }
        found
    }

    /// The unit in which a name is predefined.
    fn predefined_in(&self, symbol: u32) -> Option<Origin> {
        Some(predefined::find(self.tokens.names.find(symbol)?)?.origin)
    }

    /// Adds to `found` what a unit exports by a name, and says whether more overloads may follow.
    fn add_exports(&self, used: &Use, symbol: u32, found: &mut Option<(Meaning, Span)>) -> bool {
        for unit in used.modules.iter().rev().map(|&module| &self.units.all[module]) {
            match (&mut *found, unit.exports.get(&symbol)) {
                (_, None) => continue,
                (None, Some(export)) => *found = Some(export.clone()),
                (Some((Meaning::Routines(all), _)), Some((Meaning::Routines(more), _))) => {
                    all.extend(more.iter().filter(|id| !all.contains(id)).collect::<Vec<_>>());
                }
                _ => return false,
            }
            if !unit.overloaded.contains(&symbol) {
                return false;
            }
        }
        true
    }

    fn used_units(&self) -> impl Iterator<Item = &Unit> {
        let modules = self.units.uses().iter().flat_map(|used| &used.modules);
        modules.map(|&module| &self.units.all[module])
    }

    /// The declaration of each name that the used units export, in the order of the source.
    pub(super) fn imported_declarations(&self) -> Vec<Span> {
        let exports = self.used_units().flat_map(|unit| unit.exports.values());
        let mut spans: Vec<_> = exports.map(|&(_, span)| span).collect();
        spans.sort();
        spans
    }

    /// Where a unit of the user's declares a name that it does not export.
    pub(super) fn hidden_in_unit(&self, name: Name) -> Option<Span> {
        let own = self.used_units().filter(|unit| !self.project.modules[unit.module].is_library);
        own.filter_map(|unit| unit.scopes.global(name.symbol)).map(|(_, span)| span).next()
    }

    /// The routines of a name in the current unit, with those of other units that they overload.
    pub(super) fn with_overloads(&self, name: Name, mut meaning: Meaning) -> Meaning {
        if let Meaning::Routines(all) = &mut meaning
            && self.units.current().overloaded.contains(&name.symbol)
            && let Some((Meaning::Routines(more), _)) = self.exported(name.symbol)
        {
            all.extend(more);
        }
        meaning
    }

    /// The meaning of `Shapes.Area`, if what stands before the dot names a unit.
    pub(super) fn selected_from_unit(
        &mut self,
        mut base: &syntax::Expression,
        name: Name,
    ) -> Option<Meaning> {
        let mut parts = Vec::new();
        loop {
            match &base.kind {
                syntax::ExpressionKind::Field(inner, part) if parts.len() < MAX_PARTS => {
                    parts.push(*part);
                    base = inner;
                }
                &syntax::ExpressionKind::Name(first) => return self.in_unit(first, &parts, name),
                _ => return None,
            }
        }
    }

    /// The same for the name of a type.
    pub(super) fn qualified_by_unit(
        &mut self,
        mut base: &syntax::Type,
        name: Name,
    ) -> Option<Meaning> {
        let mut parts = Vec::new();
        loop {
            match &base.kind {
                syntax::TypeKind::Qualified(inner, part) => {
                    parts.push(*part);
                    base = inner;
                }
                &syntax::TypeKind::Named(first) => return self.in_unit(first, &parts, name),
                _ => return None,
            }
        }
    }

    /// What a name means in the unit whose name is `first` and then `rest`, which is last part first.
    fn in_unit(&mut self, first: Name, rest: &[Name], name: Name) -> Option<Meaning> {
        if !self.rules.extensions || self.is_declared(first) {
            return None;
        }
        let parts = std::iter::once(&first).chain(rest.iter().rev());
        let unit =
            parts.map(|part| self.tokens.names.get(part.symbol)).collect::<Vec<_>>().join(".");
        let current = self.units.current();
        let is_named = |used: &&Use| {
            used.name == unit || matches!(used.found, Found::Library(known) if known == unit)
        };
        // `System.SysUtils` in `System.SysUtils.Trim` is no name in `System`.
        let longer = format!("{unit}.{}", self.tokens.names.find(name.symbol).unwrap_or_default());
        if self.units.uses().iter().any(|used| used.name == longer) {
            return None;
        }
        let meaning = if let Some(used) = self.units.uses().iter().find(is_named) {
            let entry = self.tokens.names.find(name.symbol).and_then(predefined::find);
            let mut found = None;
            self.add_exports(used, name.symbol, &mut found);
            match (used.found, entry.filter(|entry| self.is_available(entry))) {
                (Found::Nothing, _) => return Some(Meaning::Unknown),
                (Found::Library(_), Some(entry)) => Some(self.predefined(entry, name.span)),
                _ if found.is_none()
                    && self.tokens.names.find(name.symbol).is_some_and(|word| used.lacks(word)) =>
                {
                    self.error(name.span, Cause::UnsupportedName { name: self.spell(name.span) });
                    Some(Meaning::Unknown)
                }
                _ => found.map(|(meaning, _)| meaning),
            }
        } else if self.project.modules[current.module].name == unit {
            self.scopes.use_global(name.symbol).map(|(meaning, _)| meaning)
        } else {
            return None;
        };
        if meaning.is_none() && !self.guesses.may_affect(name.span) {
            let unit = self.spell(first.span.to(rest.first().unwrap_or(&first).span));
            self.error(name.span, Cause::NotInUnit { name: self.spell(name.span), unit });
        }
        Some(meaning.unwrap_or(Meaning::Unknown))
    }
}

/// The most parts in the name of a unit that qualifies another name.
const MAX_PARTS: usize = 8;
