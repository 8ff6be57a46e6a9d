//! Declares names and looks them up in the symbol table, for all parts of the checker. An
//! undeclared name is sought among the predefined ones, or else reported with a suggestion.

use super::Checker;
use super::predefined::{self, Entry, Origin, Predefined};
use super::tables::scopes::{Conflict, Meaning};
use crate::checked::{Expression, RoutineId, Type, TypeId, Value, VariableId};
use crate::diagnostic::{Cause, Diagnostic, Sort};
use crate::syntax::{Expression as Syntax, ExpressionKind as SyntaxKind, Name};
use crate::tokens::{Kind, NO_NAME, RESULT, STRING, Token};
use crate::units::Project;
use crate::{Dialect, Extension, Span, spelling};

impl Checker<'_> {
    pub(super) fn close_scope(&mut self) {
        for (span, meaning) in self.scopes.close() {
            self.error(span, Cause::Unused { sort: self.sort(&meaning), name: self.spell(span) });
        }
    }

    /// Gives a name a meaning in the innermost scope.
    pub(super) fn declare(&mut self, name: Name, mut meaning: Meaning) {
        if name.symbol == NO_NAME {
            return;
        }
        if self.guesses.covers(name.span) {
            meaning = Meaning::Unknown;
        }
        let taken = self.taken_by_block(name, &meaning).map(Conflict::Duplicate);
        match self
            .scopes
            .declare(name, meaning)
            .or(taken)
            .filter(|_| !self.guesses.may_affect(name.span))
        {
            Some(Conflict::Duplicate(first)) => self.duplicate(name.span, first),
            Some(Conflict::UsedEarlier(used)) if self.rules.standard_scopes => {
                self.used_early(used, name.span)
            }
            _ => {}
        }
    }

    /// Where the name stands in the heading or `uses` of the current block, if Free Pascal counts that
    /// as a declaration in the block: a function's name as its result's, and a program's or unit's.
    fn taken_by_block(&self, name: Name, meaning: &Meaning) -> Option<Span> {
        let (id, is_routine) = (self.routines.current(), matches!(meaning, Meaning::Routines(_)));
        let is_taken = |span: &Span| {
            self.tokens
                .sources
                .text(*span)
                .eq_ignore_ascii_case(self.tokens.sources.text(name.span))
                && *span != name.span
        };
        match self.rules.dialect {
            _ if self.is_library(name.span) || self.units.current().parent.is_some() => None,
            Dialect::Iso | Dialect::Delphi => None,
            dialect if id == RoutineId::MAIN => {
                let tree = &self.project.modules[self.units.current().module].tree;
                let imports = tree.imports.iter().filter(|import| import.namespace.is_empty());
                let names = tree.name.into_iter().chain(imports.map(|import| import.name));
                let may_repeat = self.scopes.level() != 1 || is_routine && dialect == Dialect::Fpc;
                names
                    .filter(|other| {
                        !may_repeat && other.symbol == name.symbol && other.span < name.span
                    })
                    .map(|other| other.span)
                    .next()
            }
            dialect => {
                // The scope of a nested routine's parameter list has only variables of this kind.
                let is_formal = matches!(meaning, Meaning::Variable(VariableId::INPUT));
                let is_function = self.routines.heading(id).signature.result.is_some();
                let clashes = is_function
                    && !is_formal
                    && name.symbol != RESULT
                    && (dialect == Dialect::Fpc || is_routine);
                Some(self.routines[id].span).filter(|span| clashes && is_taken(span))
            }
        }
    }

    /// Reports a second declaration of a name.
    pub(super) fn duplicate(&mut self, span: Span, first: Span) {
        self.report(Cause::Duplicate { name: self.spell(span) }.at(span).related(first));
    }

    /// Reports a use of a name that its scope declares later.
    pub(super) fn used_early(&mut self, used: Span, declared: Span) {
        let cause = Cause::UsedBeforeDeclared { name: self.spell(used) };
        self.report(cause.at(used).related(declared));
    }

    /// Declares a name that gets no warning if it is never used.
    pub(super) fn declare_used(&mut self, name: Name, meaning: Meaning) {
        self.declare(name, meaning);
        self.scopes.mark_used(name);
    }

    /// What a name means here. If nothing, that is reported.
    pub(super) fn look_up(&mut self, name: Name) -> Meaning {
        if !self.scopes.withs().is_empty()
            && let Some(field) = self.field_in_scope(name)
        {
            return field;
        }
        if !self.structures.open.is_empty()
            && let Some(member) = self.own_member(name)
        {
            return member;
        }
        self.scopes.note_use_in_record(name);
        if self.scopes.peek(name).is_none() {
            // Inside a `with` whose record had errors, any name may be a field.
            if name.symbol == NO_NAME || self.is_in_unknown_with() {
                return Meaning::Unknown;
            }
            if let Some(result) = self.enclosing_result().filter(|_| name.symbol == RESULT) {
                let is_allowed = self.allows(Extension::Result, name.span);
                self.variables.note_set(result);
                return if is_allowed { Meaning::Variable(result) } else { Meaning::Unknown };
            }
            let (meaning, declared) = match self.imported(name) {
                Some((meaning, declared)) => (meaning, Some(declared)),
                None => (self.undeclared(name), None),
            };
            self.scopes.predefine(name, meaning, declared);
        }
        let meaning =
            self.scopes.note_use(name, |id| self.routines.enclosing().any(|open| open == id));
        if self.is_in_unknown_with() {
            Meaning::Unknown
        } else {
            self.with_overloads(name, meaning)
        }
    }

    /// The meaning of an expression that is a name, or one after its unit's: `math.Max`.
    pub(super) fn named(&mut self, expression: &Syntax) -> Option<(Meaning, Name)> {
        match expression.kind {
            SyntaxKind::Name(name) => Some((self.look_up(name), name)),
            SyntaxKind::Specialized(ref generic, ref arguments) => {
                self.specialized_name(generic, arguments, expression.span)
            }
            SyntaxKind::Field(ref base, name) if self.rules.extensions => {
                let name = Name { span: expression.span, ..name };
                Some((self.selected_from_unit(base, name)?, name))
            }
            _ => None,
        }
    }

    /// Whether a name has a meaning here, beside any that is predefined.
    pub(super) fn is_declared(&self, name: Name) -> bool {
        self.scopes.peek(name).is_some()
            || self.field_in_scope(name).is_some()
            || self.own_member(name).is_some()
    }

    fn field_in_scope(&self, name: Name) -> Option<Meaning> {
        self.scopes.withs().iter().rev().find_map(|&alias| {
            let ty = self.variables[alias].ty;
            let field =
                self.types.field_index(ty, name).filter(|_| self.structures.of(ty).is_none());
            field
                .map(|index| Meaning::Field(alias, index))
                .or_else(|| self.member_in_with(alias, name))
        })
    }

    fn is_in_unknown_with(&self) -> bool {
        self.scopes.withs().iter().any(|&alias| self.variables[alias].ty == TypeId::UNKNOWN)
    }

    fn enclosing_result(&self) -> Option<VariableId> {
        self.routines.enclosing().find_map(|id| self.routines[id].result)
    }

    /// The meaning of a name that the program has not declared.
    fn undeclared(&mut self, name: Name) -> Meaning {
        let (span, text) = (name.span, self.spell(name.span));
        if name.symbol == STRING {
            return match self.allows(Extension::StringType, span) {
                true => Meaning::Type(self.string_type(span)),
                false => Meaning::Unknown,
            };
        }
        let entry = predefined::find(self.tokens.names.get(name.symbol))
            .filter(|entry| entry.origin != Origin::Runtime || self.is_available(entry));
        let error = match entry {
            Some(entry) if self.is_available(entry) => return self.predefined(entry, span),
            _ if self.scopes.has_unknown_unit() || self.guesses.may_affect(span) => {
                return Meaning::Unknown;
            }
            Some(&Entry {
                what: Predefined::File(file @ (VariableId::INPUT | VariableId::OUTPUT)),
                ..
            }) => {
                self.require_in_heading(file, span);
                return Meaning::Variable(file);
            }
            // The `uses` clause has been refused already.
            Some(entry) if entry.origin.is_unit() && self.scopes.uses_unit(entry.origin) => {
                return Meaning::Unknown;
            }
            Some(Entry { what: Predefined::Ordinal(..), origin: Origin::Crt, .. })
                if !self.rules.extensions =>
            {
                Cause::UnknownName { name: text }.at(span)
            }
            Some(_) if !self.rules.extensions => Cause::ExtensionName { name: text }.at(span),
            Some(entry) => Cause::NeedsUnit { name: text, unit: entry.origin.unit() }.at(span),
            None if self.report_hidden(name) => return Meaning::Unknown,
            None => self.unknown(name),
        };
        self.report(error);
        Meaning::Unknown
    }

    pub(super) fn predefined(&self, entry: &'static Entry, span: Span) -> Meaning {
        let constant =
            |value, ty| Meaning::Constant(Box::new(Expression::constant(value, ty, span)));
        // A unit's mode may give it another `integer` than the program's.
        let integer = match self.rules.integer {
            bounds if bounds == self.tokens.rules.integer => TypeId::INTEGER,
            (_, high) if high > i16::MAX.into() => TypeId::LONGINT,
            _ => TypeId::SMALLINT,
        };
        match entry.what {
            Predefined::Type(TypeId::INTEGER) => Meaning::Type(integer),
            Predefined::Type(ty) => Meaning::Type(ty),
            Predefined::Ordinal(value, ty) => constant(Value::Ordinal(value), ty),
            Predefined::MaxInt => constant(Value::Ordinal(self.rules.integer.1), integer),
            Predefined::File(file) => Meaning::Variable(file),
            _ => Meaning::Predefined(entry),
        }
    }

    pub(super) fn is_available(&self, entry: &Entry) -> bool {
        match entry.what {
            _ if matches!(entry.name, "LeftStr" | "RightStr")
                && self.scopes.uses_unit(Origin::StrUtils) =>
            {
                self.rules.extensions
            }
            Predefined::File(_) if self.rules.standard_scopes => false,
            _ if entry.origin == Origin::Runtime => {
                self.project.modules[self.units.current().module].is_library
            }
            _ if self.rules.extensions => self.scopes.uses_unit(entry.origin),
            _ => entry.origin == Origin::Standard,
        }
    }

    /// The error for a name that is not in scope, with a guess at what was meant.
    fn unknown(&mut self, name: Name) -> Diagnostic {
        let (span, text) = (name.span, self.spell(name.span));
        if !self.scopes.may_suggest() {
            return Cause::UnknownName { name: text }.at(span);
        }
        if let Some(count) = self.generic_count(name) {
            return Cause::TypeArguments { name: text, count }.at(span);
        }
        if let Some(unit) = Project::unit_declaring(self.tokens.names.get(name.symbol))
            && self.rules.extensions
        {
            return Cause::NeedsUnit { name: text, unit }.at(span);
        }
        if let Some(declared) = self.hidden_in_unit(name) {
            return Cause::NotExported { name: text }.at(span).related(declared);
        }
        let declares = |pair: &&[Token]| {
            matches!(pair[0].kind, Kind::Procedure | Kind::Function)
                && (pair[1].kind, pair[1].data) == (Kind::Identifier, name.symbol)
        };
        if let Some(pair) = self.tokens.list.windows(2).find(declares).filter(|pair| {
            pair[1].span > span
                && (pair[1].span.file == span.file || self.project.modules.len() == 1)
        }) {
            return Cause::DeclaredLater { name: text }.at(span).related(pair[1].span);
        }
        let word = self.tokens.names.get(name.symbol);
        if self.rules.extensions && self.units.uses().iter().any(|used| used.lacks(word)) {
            return Cause::UnsupportedName { name: text }.at(span);
        }
        let translated = spelling::translate(self.tokens.names.get(name.symbol));
        let translated = translated.map(|word| (word.to_owned(), Span::default()));
        let Some((near, declared)) = translated.or_else(|| self.near_name(&text)) else {
            return Cause::UnknownName { name: text }.at(span);
        };
        let cause = Cause::MisspeltName { name: text, near: near.clone() };
        cause.at(span).related(declared).fix(span, near)
    }

    /// The visible name that is most like `written`, and where it is declared.
    fn near_name(&self, written: &str) -> Option<(String, Span)> {
        let fields = self.scopes.withs().iter().flat_map(|&alias| {
            match &self.types[self.variables[alias].ty] {
                Type::Record(record) => &record.fields[..],
                _ => &[],
            }
        });
        let spans = fields
            .map(|field| field.span)
            .chain(self.scopes.declarations())
            .chain(self.member_declarations())
            .chain(self.imported_declarations());
        let own = spans.map(|span| (retract_scanner::decode(self.tokens.sources.text(span)), span));
        let available = predefined::all().filter(|entry| self.is_available(entry));
        let words =
            available.map(|entry| entry.name).chain(self.rules.extensions.then_some("string"));
        let others = words.chain(["nil"]).map(|word| (word.into(), Span::default()));
        let (near, span) = spelling::nearest(written, own.chain(others))?;
        Some((near.into_owned(), span))
    }

    pub(super) fn sort(&self, meaning: &Meaning) -> Sort {
        let routine = |is_function| if is_function { Sort::Function } else { Sort::Procedure };
        match meaning {
            Meaning::Constant(_) | Meaning::Unknown => Sort::Constant,
            Meaning::Type(_) | Meaning::Generic(_) => Sort::Type,
            Meaning::Variable(_) | Meaning::Absolute(_) => Sort::Variable,
            Meaning::Member(..) => Sort::Member,
            Meaning::Field(..) => Sort::Field,
            Meaning::Bound(_) => Sort::Bound,
            Meaning::Routines(all) => {
                routine(self.routines.heading(all[0]).signature.result.is_some())
            }
            Meaning::Predefined(entry) => routine(!entry.is_procedure()),
        }
    }

    /// Reports a name that means the wrong sort of thing.
    pub(super) fn wrong_sort(&mut self, name: Name, meaning: &Meaning, wanted: Sort) {
        if !matches!(meaning, Meaning::Unknown) && !self.guesses.may_affect(name.span) {
            let cause =
                Cause::WrongSort { name: self.spell(name.span), sort: self.sort(meaning), wanted };
            self.report(cause.at(name.span).related(self.scopes.declaration(name)));
        }
    }
}
