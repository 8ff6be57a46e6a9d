//! Lists the names of each scope just before it closes, if [`Symbols`] are wanted.

use super::Checker;
use super::tables::scopes::Meaning;
use super::tables::structures::{MemberKind, Role, StructureId};
use crate::Span;
use crate::checked::{
    Expression, ExpressionKind, Field, Mode, Parameter, RoutineId, Signature, Type, TypeId, Value,
    VariableKind,
};
use crate::symbols::{Scope, Symbol, Symbols};
use crate::syntax::{ProgramKind, StructureKind};

/// A scope that has closed, with those within it.
pub(super) struct Listed {
    /// The unit that it was open in, and its level there.
    place: (usize, usize),
    /// Where it is declared.
    span: Span,
    kind: &'static str,
    name: String,
    symbols: Vec<(Span, Symbol)>,
    inner: Vec<Listed>,
}

impl Checker<'_> {
    /// Lists the scope of the current routine, or at the outermost level that of the program or unit.
    pub(super) fn list_block(&mut self) {
        if self.listed.is_none() {
            return;
        }
        let (id, tree) = (self.routines.current(), &self.project.modules[self.units.root()].tree);
        let routine = &self.routines[id];
        let own_name = tree.name.map(|name| self.spell_name(name)).unwrap_or_default();
        let mut listed = match tree.kind {
            _ if id != RoutineId::MAIN => {
                self.blank(self.routine_kind(id), routine.name.clone(), routine.span)
            }
            ProgramKind::Unit => self.blank("unit", own_name, tree.span),
            _ => self.blank("program", own_name, tree.span),
        };
        for label in self.labels.declared_last().filter(|_| listed.kind != "unit") {
            listed.symbols.push(self.symbol(
                label.name.clone(),
                label.span,
                "label",
                String::new(),
            ));
        }
        self.list(listed);
    }

    /// Lists the scope of an exception's handler.
    pub(super) fn list_handler(&mut self, span: Span) {
        if self.listed.is_some() {
            self.list(self.blank("handler", String::new(), span));
        }
    }

    pub(super) fn take_symbols(&mut self) -> Option<Symbols> {
        let (mut outermost, specialized): (Vec<_>, Vec<_>) =
            self.listed.take()?.into_iter().partition(|listed| listed.place.1 == 1);
        outermost.sort_by_key(|listed| listed.place);
        // A specialization is checked in a unit of its own, but is written in that of its generic.
        for listed in specialized {
            let module = self.units.all[listed.place.0].module;
            if let Some(unit) = outermost.iter_mut().find(|unit| unit.place.0 == module) {
                unit.inner.push(listed);
            }
        }
        let mut scopes = Vec::new();
        outermost.into_iter().for_each(|listed| flatten(listed, None, &mut scopes));
        let files = self.tokens.sources.files().filter(|file| !file.is_library());
        Some(Symbols { files: files.map(|file| file.name().to_owned()).collect(), scopes })
    }

    /// Fills `listed` from the innermost scope, and gives it the scopes that have closed within that.
    fn list(&mut self, mut listed: Listed) {
        if self.is_library(listed.span) {
            return;
        }
        for (name, meaning) in self.scopes.declared_last() {
            let is_result = matches!(meaning, Meaning::Variable(id) if self.variables[id].kind == VariableKind::Result);
            let spelling = if is_result { "Result".to_owned() } else { self.spell_name(name) };
            self.add_symbol(&mut listed, spelling, name.span, &meaning);
        }
        let Some(all) = &mut self.listed else { return };
        let is_inner =
            |other: &mut Listed| other.place.0 == listed.place.0 && other.place.1 > listed.place.1;
        if listed.place.1 == 1 {
            listed.inner.extend(all.extract_if(.., |other| is_inner(other)));
        }
        while let Some(other) = all.pop_if(is_inner) {
            listed.inner.push(other);
        }
        // The checker makes routines of a unit's first and last statements.
        let last_word = listed.name.rsplit('.').next();
        let is_made_up = listed.symbols.is_empty()
            && (listed.kind == "handler"
                || matches!(last_word, Some("initialization" | "finalization")));
        if is_made_up { all.append(&mut listed.inner) } else { all.push(listed) }
    }

    fn blank(&self, kind: &'static str, name: String, span: Span) -> Listed {
        let place = (self.units.current, self.scopes.level());
        Listed { place, span, kind, name, symbols: Vec::new(), inner: Vec::new() }
    }

    fn symbol(&self, name: String, span: Span, kind: &'static str, ty: String) -> (Span, Symbol) {
        let (file, line) = (span.file.index(), self.tokens.sources.line(span));
        (span, Symbol { name, kind, ty, value: None, file, line })
    }

    fn add_symbol(&self, listed: &mut Listed, name: String, span: Span, meaning: &Meaning) {
        let (kind, ty) = match meaning {
            Meaning::Constant(value) => ("constant", self.type_of(value)),
            Meaning::Bound(value) => ("bound", self.types.describe(value.ty)),
            &Meaning::Type(ty) => ("type", self.list_type(listed, &name, span, ty)),
            Meaning::Generic(_) => ("generic", String::new()),
            Meaning::Absolute(place) => ("variable", self.types.describe(place.ty)),
            &Meaning::Variable(id) => {
                let kind = match self.variables[id].kind {
                    VariableKind::Static => "typed constant",
                    VariableKind::Parameter(Mode::Value) => "parameter",
                    VariableKind::Parameter(Mode::Var) => "var parameter",
                    VariableKind::Parameter(Mode::Const) => "const parameter",
                    VariableKind::Result => "result",
                    _ => "variable",
                };
                (kind, self.written_type(self.variables[id].ty))
            }
            Meaning::Routines(all) => {
                for &id in all {
                    let heading = self.written_heading(&self.routines.heading(id).signature);
                    let span = if all.len() == 1 { span } else { self.routines[id].span };
                    listed.symbols.push(self.symbol(
                        name.clone(),
                        span,
                        self.routine_kind(id),
                        heading,
                    ));
                }
                return;
            }
            Meaning::Field(..)
            | Meaning::Member(..)
            | Meaning::Predefined(_)
            | Meaning::Unknown => {
                return;
            }
        };
        let (span, mut symbol) = self.symbol(name, span, kind, ty);
        if let Meaning::Constant(value) = meaning {
            symbol.value = self.written_value(value);
        }
        listed.symbols.push((span, symbol));
    }

    /// Gives the definition of a type's name, and lists the scope of its members if it is declared there.
    fn list_type(&self, outer: &mut Listed, name: &str, span: Span, ty: TypeId) -> String {
        if let Some(id) = self.structures.of(ty).filter(|&id| self.structures[id].span == span) {
            let members = self.members_of(id);
            let parent =
                self.structures[id].parent.map(|it| format!("({})", self.structures[it].name));
            let definition = members.kind.to_owned() + &parent.unwrap_or_default();
            outer.inner.push(members);
            return definition;
        }
        match &self.types[ty] {
            _ if ty.index() < TypeId::ALWAYS_KEPT || self.types.describe(ty) != name => {
                self.written_type(ty)
            }
            Type::Routine(signature) => self.written_heading(signature),
            Type::Enumeration(names) => format!("({})", names.join(", ")),
            Type::Record(record) => {
                let mut fields = self.blank("record", name.to_owned(), span);
                fields.symbols.extend(record.fields.iter().map(|field| {
                    self.symbol(
                        field.name.clone(),
                        field.span,
                        "field",
                        self.written_type(field.ty),
                    )
                }));
                outer.inner.push(fields);
                "record".to_owned()
            }
            _ => self.types.definition(ty),
        }
    }

    fn members_of(&self, id: StructureId) -> Listed {
        let structure = &self.structures[id];
        let kind = match structure.kind {
            StructureKind::Object => "object",
            StructureKind::Interface => "interface",
            StructureKind::Record => "record",
            StructureKind::Helper => "helper",
            _ => "class",
        };
        let record = match self.types[structure.ty] {
            Type::Pointer(instance) => &self.types[instance],
            ref record => record,
        };
        let mut listed = self.blank(kind, structure.name.clone(), structure.span);
        for member in structure.members.values().filter(|member| member.owner == id) {
            let (name, span) = (self.spell(member.span), member.span);
            match (&member.kind, record) {
                (&MemberKind::Field(index), Type::Record(record)) => {
                    let ty = record.fields.get(index).map(|field| self.written_type(field.ty));
                    listed.symbols.push(self.symbol(name, span, "field", ty.unwrap_or_default()));
                }
                (MemberKind::Field(_), _) => {}
                (MemberKind::Property(property), _) => {
                    listed.symbols.push(self.symbol(
                        name,
                        span,
                        "property",
                        self.written_type(property.ty),
                    ));
                }
                (MemberKind::Methods(all), _) => {
                    self.add_symbol(&mut listed, name, span, &Meaning::Routines(all.clone()))
                }
                (MemberKind::Static(meaning), _) => {
                    self.add_symbol(&mut listed, name, span, meaning)
                }
            }
        }
        listed
    }

    fn routine_kind(&self, id: RoutineId) -> &'static str {
        match self.structures.method(id).map(|method| method.role) {
            Some(Role::Constructor) => "constructor",
            Some(Role::Destructor) => "destructor",
            _ if self.routines.heading(id).signature.result.is_some() => "function",
            _ => "procedure",
        }
    }

    /// As [`describe`](crate::checked::Types::describe), but a routine or a record with no name is spelt out.
    fn written_type(&self, ty: TypeId) -> String {
        match (&self.types[ty], self.types.describe(ty)) {
            (Type::Routine(signature), name) if name == self.types.definition(ty) => {
                self.written_heading(signature)
            }
            (Type::Record(record), name) if name == "record" => {
                let group = |fields: &[Field]| {
                    let names = Vec::from_iter(fields.iter().map(|field| &*field.name));
                    format!(" {}: {}", names.join(", "), self.written_type(fields[0].ty))
                };
                let groups = Vec::from_iter(record.fields.chunk_by(|a, b| a.ty == b.ty).map(group));
                format!("record{} end", groups.join(";"))
            }
            (_, name) => name,
        }
    }

    fn written_heading(&self, Signature { parameters, result }: &Signature) -> String {
        let section = |section: &[Parameter]| {
            let mode = match section[0].mode {
                Mode::Value => "",
                Mode::Const => "const ",
                Mode::Var => "var ",
            };
            let names = Vec::from_iter(section.iter().map(|parameter| &*parameter.name));
            format!("{mode}{}: {}", names.join(", "), self.written_type(section[0].ty))
        };
        let sections =
            Vec::from_iter(parameters.chunk_by(|a, b| a.section == b.section).map(section));
        let list =
            if sections.is_empty() { String::new() } else { format!("({})", sections.join("; ")) };
        match result {
            Some(result) => format!("function{list}: {}", self.written_type(*result)),
            None => format!("procedure{list}"),
        }
    }

    fn written_value(&self, constant: &Expression) -> Option<String> {
        let ExpressionKind::Constant(value) = &constant.kind else { return None };
        Some(match value {
            &Value::Ordinal(number) => self.types.spell(number, constant.ty),
            Value::Large(number) => number.to_string(),
            Value::Real(number) => format!("{number:?}"),
            Value::String(bytes) => crate::ir::quoted(bytes),
            Value::Set(words) => {
                let element = self.types.element(constant.ty)?;
                let members =
                    Vec::from_iter((0..256).filter(|&n| words[n / 64] >> (n % 64) & 1 == 1));
                let spell = |member: usize| self.types.spell(member as i64, element);
                let runs = members.chunk_by(|a, b| b - a == 1).map(|run| match *run {
                    [first, .., last] => format!("{}..{}", spell(first), spell(last)),
                    _ => spell(run[0]),
                });
                format!("[{}]", Vec::from_iter(runs).join(", "))
            }
            Value::Nil => "nil".to_owned(),
            _ => return None,
        })
    }
}

fn flatten(mut listed: Listed, parent: Option<usize>, scopes: &mut Vec<Scope>) {
    listed.symbols.sort_by_key(|(span, _)| *span);
    listed.inner.sort_by_key(|inner| inner.span);
    let (index, depth) = (scopes.len(), parent.map_or(0, |parent| scopes[parent].depth + 1));
    let symbols = listed.symbols.into_iter().map(|(_, symbol)| symbol).collect();
    scopes.push(Scope { name: listed.name, kind: listed.kind, parent, depth, symbols });
    listed.inner.into_iter().for_each(|inner| flatten(inner, Some(index), scopes));
}
