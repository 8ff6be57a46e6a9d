//! The outline of a whole file, of routines, and of what Object Pascal adds to the standard.

use super::{Word, Writer};
use crate::Span;
use crate::syntax::*;

/// The directives that have no node: they change nothing, or show in their parent.
#[rustfmt::skip]
const UNLISTED: &[&str] = &[
    "forward", "overload", "inline", "far", "near", "cdecl", "pascal", "register", "stdcall", "out",
    "constref",
];

pub(super) fn kind_of(structure: &Structure) -> Word {
    match structure.kind {
        StructureKind::Class => "class",
        StructureKind::Object => "object",
        StructureKind::Interface => "interface",
        StructureKind::Record => "record",
        StructureKind::Helper => "helper",
        StructureKind::Foreign(keyword) => keyword,
    }
}

impl Writer<'_> {
    pub(super) fn program(&mut self, program: &Program) {
        let kind = match program.kind {
            ProgramKind::Program => "program",
            ProgramKind::Unit => "unit",
            ProgramKind::Library => "library",
            ProgramKind::Package => "package",
        };
        let name = program.name.map(|name| self.spell(name.span)).unwrap_or_default();
        self.node("", kind, name, program.span, |w| {
            w.names("namespace", &program.namespace);
            w.names("parameter", &program.parameters);
            w.directives(&program.directives);
            if program.kind == ProgramKind::Unit {
                return w.unit(program);
            }
            w.imports(program, Clause::Uses, "uses");
            w.imports(program, Clause::Requires, "requires");
            w.imports(program, Clause::Contains, "contains");
            if program.kind != ProgramKind::Package {
                w.block(&program.block);
            }
        });
    }

    fn unit(&mut self, unit: &Program) {
        let Block { declarations, body, begin, end } = &unit.block;
        let parts = [
            ("interface", Clause::Uses, &unit.interface),
            ("implementation", Clause::ImplementationUses, declarations),
        ];
        for (role, clause, declarations) in parts {
            let imports = unit.imports.iter().filter(|import| import.clause == clause);
            let spans = imports.map(Import::span).chain(declarations.iter().map(|one| one.span));
            let Some(span) = spans.reduce(Span::to) else { continue };
            self.node(role, "section", "", span, |w| {
                w.imports(unit, clause, "uses");
                w.declarations(declarations);
            });
        }
        if !body.is_empty() {
            self.node("initialization", "compound", "", begin.to(*end), |w| w.statements("", body));
        }
        if let Some(last) = unit.finalization.last() {
            self.node("finalization", "compound", "", end.to(last.span), |w| {
                w.statements("", &unit.finalization);
            });
        }
    }

    fn imports(&mut self, program: &Program, clause: Clause, role: Word) {
        for import in program.imports.iter().filter(|import| import.clause == clause) {
            self.node(role, "name", self.spell(import.name.span), import.name.span, |w| {
                w.names("namespace", &import.namespace);
                w.expressions("in", &import.path);
            });
        }
    }

    pub(super) fn directives(&mut self, all: &[Directive]) {
        for Directive { word, arguments, span } in all {
            if !UNLISTED.contains(word) {
                self.node("", "directive", *word, *span, |w| w.expressions("", arguments));
            }
        }
    }

    pub(super) fn routine(&mut self, role: Word, routine: &Routine, span: Span) {
        let kind = match routine.kind {
            RoutineKind::Constructor => "constructor",
            RoutineKind::Destructor => "destructor",
            RoutineKind::Operator(_) => "operator",
            RoutineKind::Plain if routine.signature.is_function => "function",
            RoutineKind::Plain => "procedure",
        };
        self.node(role, kind, self.spell(routine.name.span), span, |w| {
            if routine.is_class {
                w.node("", "directive", "class", span.before(), |_| {});
            }
            for Owner { name, type_parameters } in &routine.owners {
                let text = w.spell(name.span);
                w.node("owner", "name", text, name.span, |w| w.type_parameters(type_parameters));
            }
            w.type_parameters(&routine.type_parameters);
            w.names("result-name", &routine.result_name);
            w.signature(&routine.signature);
            if let Some(block) = &routine.block {
                w.block(block);
            } else if Directive::find(&routine.signature.directives, "forward").is_some() {
                w.node("body", "forward", "", span, |_| {});
            }
        });
    }

    pub(super) fn type_parameters(&mut self, all: &[TypeParameters]) {
        for TypeParameters { names, constraints, directives } in all {
            let span = names[0].span.to(names[names.len() - 1].span);
            self.node("", "type-parameters", "", span, |w| {
                w.names("", names);
                constraints.iter().for_each(|ty| w.ty("constraint", ty));
                w.directives(directives);
            });
        }
    }

    pub(super) fn structure(&mut self, structure: &Structure, span: Span) {
        if structure.is_forward {
            self.node("", "forward", "", span, |_| {});
        }
        self.directives(&structure.directives);
        structure.ancestors.iter().for_each(|ty| self.ty("ancestor", ty));
        structure.helped.iter().for_each(|ty| self.ty("for", ty));
        self.expressions("guid", &structure.guid);
        for part in structure.members.chunk_by(|a, b| a.visibility == b.visibility) {
            let members = |w: &mut Self| part.iter().for_each(|member| w.member(member));
            let span = part[0].span.to(part[part.len() - 1].span);
            match part[0].visibility {
                Some(visibility) => self.node("", "section", visibility.spelling(), span, members),
                None => members(self),
            }
        }
        structure.variant_part.iter().for_each(|part| self.variant_part(part));
    }

    fn member(&mut self, &Member { ref kind, is_class, span, .. }: &Member) {
        let text = if is_class { "class" } else { "" };
        match kind {
            MemberKind::Fields(fields) => {
                self.group("fields", text, &fields.names, &fields.ty, None, &fields.directives);
            }
            MemberKind::Method(routine) => self.routine("", routine, span),
            MemberKind::Property(property) => self.property(property, is_class, span),
            MemberKind::Constants(constants) => self.constants(constants),
            MemberKind::Types(types) => self.definitions(types),
            MemberKind::Resolution(routine, name) => {
                self.node("", "resolution", self.spell(name.span), span, |w| {
                    w.routine("", routine, routine.signature.span);
                });
            }
        }
    }

    pub(super) fn property(&mut self, property: &Property, is_class: bool, span: Span) {
        self.node("", "property", self.spell(property.name.span), span, |w| {
            if is_class {
                w.node("", "directive", "class", span.before(), |_| {});
            }
            w.parameters(&property.parameters);
            property.ty.iter().for_each(|ty| w.ty("type", ty));
            w.directives(&property.directives);
        });
    }

    pub(super) fn exports(&mut self, exports: &[Export], span: Span) {
        self.node("", "exports", "", span, |w| {
            for Export { name, parameters, directives } in exports {
                let span = name.span.to(directives.last().map_or(name.span, |last| last.span));
                w.node("", "export", "", span, |w| {
                    w.expression("", name);
                    w.parameters(parameters);
                    w.directives(directives);
                });
            }
        });
    }

    pub(super) fn except(&mut self, Except { handlers, otherwise }: &Except) {
        for Handler { name, ty, body, span } in handlers {
            self.node("except", "handler", "", *span, |w| {
                w.names("variable", name);
                w.ty("type", ty);
                w.statement("do", body);
            });
        }
        otherwise.iter().for_each(|body| self.statements("except", body));
    }
}
