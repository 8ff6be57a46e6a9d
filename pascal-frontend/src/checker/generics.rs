//! Checks generics as Free Pascal does: a declaration is kept as syntax, and checked anew for each
//! list of type arguments. Each specialization gets a unit of its own, nested in the generic's, so
//! that it sees the names that the generic saw. Its bodies are checked when all else has been.

use std::rc::Rc;

use super::Checker;
use super::members::Designator;
use super::tables::generics::{Generic, Specialization, Template};
use super::tables::scopes::Meaning;
use super::tables::structures::{Context, MemberKind, StructureId};
use super::tables::units::Unit;
use crate::Span;
use crate::checked::{RoutineId, Type, TypeId, VariableId};
use crate::diagnostic::{Cause, Feature, Needs, Sort};
use crate::syntax::{
    self, Directive, ExpressionKind as Syntax, Name, StructureKind, TypeKind, TypeParameters,
    Visibility,
};
use crate::tokens::NO_NAME;

/// How many specializations may lead one to the next, and how many there may be in all.
const MAX_DEPTH: usize = 24;
const MAX_SPECIALIZATIONS: usize = 10_000;
/// The most stack that may be in use where a specialization starts a nesting of its own.
const MAX_STACK_BYTES: usize = 8 << 20;
const MAX_PARAMETERS: usize = 15;

/// Generics with different numbers of parameters, and a plain name, may be spelt alike. So the
/// number is a part of a generic's symbol, above the bits of any name's.
fn with_count(name: Name, count: usize) -> Name {
    Name { symbol: name.symbol | (count.min(MAX_PARAMETERS) as u32) << 26, ..name }
}

/// The symbol of the member that is made for a specialization of a generic method.
fn method_symbol(specialization: usize) -> u32 {
    1 << 30 | specialization as u32
}

fn count(parameters: &[TypeParameters]) -> usize {
    parameters.iter().map(|group| group.names.len()).sum()
}

/// The address of a variable on the stack.
pub(super) fn stack_position() -> usize {
    let marker = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

impl Checker<'_> {
    pub(super) fn declare_generic_type(
        &mut self,
        name: Name,
        parameters: &[TypeParameters],
        body: &syntax::Type,
    ) {
        if !self.structures.open.is_empty() || self.routines.current() != RoutineId::MAIN {
            self.unsupported(name.span, Feature::NestedGenerics);
            return self.declare_used(with_count(name, count(parameters)), Meaning::Unknown);
        }
        if !matches!(&body.kind, TypeKind::Structure(it) if it.is_forward) {
            let generic = self.add_generic(name, parameters, Template::Type(Rc::new(body.clone())));
            self.declare_used(with_count(name, count(parameters)), Meaning::Generic(generic));
        }
    }

    fn add_generic(
        &mut self,
        name: Name,
        parameters: &[TypeParameters],
        template: Template,
    ) -> usize {
        let (unit, parameters) = (self.units.current, parameters.into());
        let (bodies, specializations) = Default::default();
        self.generics.generics.push(Generic {
            name,
            unit,
            parameters,
            template,
            bodies,
            specializations,
        });
        self.generics.generics.len() - 1
    }

    /// Keeps a routine for later if it is generic or a generic's method, and says whether it is.
    pub(super) fn keep_if_generic(&mut self, routine: &syntax::Routine) -> bool {
        let generic = match routine.owners.first() {
            Some(owner) => self.generic_owner(owner),
            None if routine.type_parameters.is_empty() => return false,
            None => Some(self.generic_routine(routine)),
        };
        if let Some(generic) = generic {
            let kept = &mut self.generics.generics[generic].bodies;
            kept.extend(routine.block.is_some().then(|| Rc::new(routine.clone())));
            return true;
        }
        self.keep_if_generic_method(routine)
    }

    /// The generic type that the name before a method's means.
    fn generic_owner(&mut self, owner: &syntax::Owner) -> Option<usize> {
        // Free Pascal's own syntax leaves out the parameters here.
        let counts = match count(&owner.type_parameters) {
            0 if self.scopes.local(owner.name).is_some() => return None,
            0 => 1..=MAX_PARAMETERS,
            count => count..=count,
        };
        counts.into_iter().find_map(|count| {
            match self.scopes.local(with_count(owner.name, count)) {
                Some(&mut Meaning::Generic(generic)) => Some(generic),
                _ => None,
            }
        })
    }

    /// Declares a generic routine, unless this is the block of one that has been declared.
    fn generic_routine(&mut self, routine: &syntax::Routine) -> usize {
        let name = with_count(routine.name, count(&routine.type_parameters));
        if self.routines.current() != RoutineId::MAIN {
            self.unsupported(name.span, Feature::NestedGenerics);
        }
        let generic = match self.scopes.local(name) {
            Some(&mut Meaning::Generic(generic)) => generic,
            _ => {
                let template = Template::Routines(Vec::new());
                let generic = self.add_generic(routine.name, &routine.type_parameters, template);
                self.declare_used(name, Meaning::Generic(generic));
                generic
            }
        };
        let Generic { template, bodies, name: first, .. } = &mut self.generics.generics[generic];
        match template {
            Template::Routines(headings)
                if routine.block.is_some() && bodies.len() < headings.len() => {}
            Template::Routines(headings) => {
                headings.push(Rc::new(syntax::Routine { block: None, ..routine.clone() }));
            }
            _ => {
                let first = first.span;
                self.duplicate(name.span, first);
            }
        }
        generic
    }

    pub(super) fn declare_generic_method(
        &mut self,
        owner: StructureId,
        routine: &syntax::Routine,
        visibility: Visibility,
    ) {
        let generic = self.own_generic_method(owner, routine.name, count(&routine.type_parameters));
        let generic = generic.unwrap_or_else(|| {
            let template = Template::Methods(owner, visibility, Vec::new());
            let generic = self.add_generic(routine.name, &routine.type_parameters, template);
            let name = with_count(routine.name, count(&routine.type_parameters));
            self.add_member(owner, name, MemberKind::Static(Meaning::Generic(generic)), visibility);
            generic
        });
        if let Template::Methods(.., headings) = &mut self.generics.generics[generic].template {
            headings.push(Rc::new(routine.clone()));
        }
    }

    fn own_generic_method(&self, owner: StructureId, name: Name, count: usize) -> Option<usize> {
        match self.structures[owner].members.get(&with_count(name, count).symbol)?.kind {
            MemberKind::Static(Meaning::Generic(generic)) => Some(generic),
            _ => None,
        }
    }

    fn keep_if_generic_method(&mut self, routine: &syntax::Routine) -> bool {
        let ([first, rest @ ..], [_, ..]) = (&routine.owners[..], &routine.type_parameters[..])
        else {
            return false;
        };
        let ty = self.named_type(first.name);
        let ty = rest.iter().fold(ty, |ty, owner| self.member_type(ty, owner.name));
        let count = count(&routine.type_parameters);
        let found =
            self.structures.of(ty).and_then(|id| self.own_generic_method(id, routine.name, count));
        if let Some(generic) = found {
            self.generics.generics[generic].bodies.push(Rc::new(routine.clone()));
        }
        found.is_some() || ty == TypeId::UNKNOWN
    }

    /// `specialize TList<integer>` as a type.
    pub(super) fn specialized_type(
        &mut self,
        generic: &syntax::Type,
        arguments: &[syntax::Type],
        span: Span,
    ) -> TypeId {
        let (name, meaning) = match &generic.kind {
            &TypeKind::Named(name) => (name, self.find_generic(name, arguments.len())),
            TypeKind::Qualified(unit, name) => {
                (*name, self.qualified_by_unit(unit, with_count(*name, arguments.len())))
            }
            _ => return self.unsupported(span, Feature::NestedGenerics),
        };
        match self.specialize(name, meaning, arguments, span) {
            Meaning::Type(ty) => ty,
            other => {
                self.wrong_sort(name, &other, Sort::Type);
                TypeId::UNKNOWN
            }
        }
    }

    /// The meaning of `specialize Max<integer>` in an expression, unless it is a generic method.
    pub(super) fn specialized_name(
        &mut self,
        generic: &syntax::Expression,
        arguments: &[syntax::Type],
        span: Span,
    ) -> Option<(Meaning, Name)> {
        let (name, meaning) = match &generic.kind {
            &Syntax::Name(name) => (name, self.find_generic(name, arguments.len())),
            Syntax::Field(unit, name) => {
                (*name, Some(self.selected_from_unit(unit, with_count(*name, arguments.len()))?))
            }
            _ => return None,
        };
        let is_method = |generic: usize| {
            matches!(self.generics.generics[generic].template, Template::Methods(..))
        };
        if matches!(meaning, Some(Meaning::Generic(generic)) if is_method(generic)) {
            let member = self.specialized_member(name, meaning, arguments, span)?;
            return Some((self.own_member(member).unwrap_or(Meaning::Unknown), member));
        }
        Some((self.specialize(name, meaning, arguments, span), Name { span, ..name }))
    }

    /// `list.specialize Map<integer>`.
    pub(super) fn specialized_method(
        &mut self,
        generic: &syntax::Expression,
        arguments: &[syntax::Type],
        span: Span,
    ) -> Designator {
        let Syntax::Field(receiver, name) = &generic.kind else { return Designator::unknown(span) };
        let receiver = self.operand(receiver);
        let Some(id) = self.structures.of(receiver.ty()) else {
            self.wrong_type(receiver.ty(), Needs::Methods, span);
            return Designator::unknown(span);
        };
        let mut owners = self.structures.search_order(id);
        let generic = owners.find_map(|id| self.own_generic_method(id, *name, arguments.len()));
        drop(owners);
        if generic.is_none() {
            self.unknown_member(id, *name);
            return Designator::unknown(span);
        }
        match self.specialized_member(*name, generic.map(Meaning::Generic), arguments, span) {
            Some(member) => self.select(receiver, id, member, span),
            None => Designator::unknown(span),
        }
    }

    /// Specializes a generic method, and gives the name of the member that is made of it.
    fn specialized_member(
        &mut self,
        name: Name,
        meaning: Option<Meaning>,
        arguments: &[syntax::Type],
        span: Span,
    ) -> Option<Name> {
        match self.specialize(name, meaning, arguments, span) {
            Meaning::Generic(index) => Some(Name { symbol: method_symbol(index), ..name }),
            _ => None,
        }
    }

    fn find_generic(&mut self, name: Name, count: usize) -> Option<Meaning> {
        let name = with_count(name, count);
        let own = self.own_member(name).or_else(|| self.scopes.peek(name).cloned());
        own.or_else(|| self.imported(name).map(|(meaning, _)| meaning))
    }

    /// How many type parameters a generic of this name has, if there is one.
    pub(super) fn generic_count(&mut self, name: Name) -> Option<usize> {
        (1..=MAX_PARAMETERS).find(|&count| self.find_generic(name, count).is_some())
    }

    /// Whether a pointer's target is the generic type that is being specialized, under this name.
    pub(super) fn names_itself(&self, target: &syntax::Type) -> Option<Name> {
        let TypeKind::Specialized(generic, arguments) = &target.kind else { return None };
        let TypeKind::Named(name) = generic.kind else { return None };
        let current =
            &self.generics.generics[self.generics.specializations[self.generics.current?].generic];
        let parameters = current.parameters.iter().flat_map(|group| &group.names);
        let symbols = arguments.iter().map(|argument| match argument.kind {
            TypeKind::Named(name) => name.symbol,
            _ => NO_NAME,
        });
        (current.name.symbol == name.symbol && parameters.map(|name| name.symbol).eq(symbols))
            .then_some(name)
    }

    fn specialize(
        &mut self,
        name: Name,
        meaning: Option<Meaning>,
        written: &[syntax::Type],
        span: Span,
    ) -> Meaning {
        let arguments: Vec<_> = written.iter().map(|argument| self.resolve(argument)).collect();
        let generic = match meaning {
            Some(Meaning::Generic(generic)) if !arguments.contains(&TypeId::UNKNOWN) => generic,
            Some(_) => return Meaning::Unknown,
            None => return self.not_generic(name),
        };
        let is_same = |&index: &usize| {
            let earlier = &self.generics.specializations[index].arguments;
            earlier.iter().zip(&arguments).all(|(&a, &b)| self.types.is_same(a, b))
        };
        let index =
            match self.generics.generics[generic].specializations.iter().copied().find(is_same) {
                Some(index) => index,
                None if !self.meets_constraints(generic, &arguments, written) => {
                    return Meaning::Unknown;
                }
                None => match self.add_specialization(generic, arguments, span) {
                    Some(index) => index,
                    None => return Meaning::Unknown,
                },
            };
        self.meaning_of(index, span)
    }

    fn not_generic(&mut self, name: Name) -> Meaning {
        let text = self.spell(name.span);
        if let Some(count) = self.generic_count(name) {
            self.error(name.span, Cause::TypeArguments { name: text, count });
        } else if !matches!(self.look_up(name), Meaning::Unknown) {
            self.error(name.span, Cause::NotGeneric { name: text });
        }
        Meaning::Unknown
    }

    /// What a specialization is. A class has a meaning as soon as its declaration has begun.
    fn meaning_of(&mut self, index: usize, span: Span) -> Meaning {
        let Specialization { generic, unit, ref meaning, .. } =
            self.generics.specializations[index];
        let name = self.generics.generics[generic].name;
        let scopes =
            if unit == self.units.current { &self.scopes } else { &self.units.all[unit].scopes };
        let begun = || scopes.global(name.symbol).map(|(meaning, _)| meaning);
        meaning.clone().or_else(begun).unwrap_or_else(|| {
            self.error(span, Cause::ContainsItself { name: self.spell(name.span) });
            Meaning::Unknown
        })
    }

    fn meets_constraints(
        &mut self,
        generic: usize,
        arguments: &[TypeId],
        written: &[syntax::Type],
    ) -> bool {
        let groups = self.generics.generics[generic].parameters.clone();
        let groups = groups.iter().flat_map(|group| group.names.iter().map(move |_| group));
        for ((group, &ty), written) in groups.zip(arguments).zip(written) {
            let has = |word| Directive::find(&group.directives, word).is_some();
            let is_class = self.structures.of_kind(ty, StructureKind::Class).is_some();
            let is_value = matches!(self.types[ty], Type::Record(_) | Type::Real(_))
                || self.types.is_ordinal(ty);
            let constraint = match () {
                () if (has("class") || has("constructor")) && !is_class => "a class",
                () if has("record") && !is_value => "a record",
                () => continue,
            };
            let (found, constraint) = (self.types.describe(ty), constraint.to_owned());
            self.error(written.span, Cause::Constraint { found, constraint });
            return false;
        }
        true
    }

    fn add_specialization(
        &mut self,
        generic: usize,
        arguments: Vec<TypeId>,
        span: Span,
    ) -> Option<usize> {
        if self.generics.is_endless {
            return None;
        }
        let outer = self.generics.current.map(|index| &self.generics.specializations[index]);
        let site = outer.filter(|_| self.is_library(span)).map_or(span, |outer| outer.site);
        let (index, depth) =
            (self.generics.specializations.len(), outer.map_or(0, |outer| outer.depth + 1));
        let stack = self.generics.stack_base.abs_diff(stack_position());
        if depth > MAX_DEPTH || index >= MAX_SPECIALIZATIONS || stack > MAX_STACK_BYTES {
            let error =
                Cause::EndlessGenerics { depth: MAX_DEPTH, count: MAX_SPECIALIZATIONS }.at(site);
            self.report(error);
            self.generics.is_endless = true;
            return None;
        }
        let parent = self.generics.generics[generic].unit;
        let Unit { module, rules, .. } = self.units.all[parent];
        let mut unit = Unit { parent: Some(parent), ..Unit::new(module, rules) };
        unit.scopes.open();
        unit.scopes.allow_file(VariableId::INPUT);
        unit.scopes.allow_file(VariableId::OUTPUT);
        let specialization = Specialization {
            generic,
            arguments,
            unit: self.units.all.len(),
            site,
            depth,
            meaning: None,
        };
        self.units.all.push(unit);
        self.generics.specializations.push(specialization);
        self.generics.generics[generic].specializations.push(index);
        self.generics.pending.push_back(index);
        let meaning = self.within(index, |checker| checker.declare_specialization(index));
        self.generics.specializations[index].meaning = Some(meaning);
        Some(index)
    }

    /// Sets aside whatever is being checked, and runs `check` in the unit of a specialization.
    fn within<T>(&mut self, index: usize, check: impl FnOnce(&mut Self) -> T) -> T {
        let Specialization { unit, site, .. } = self.generics.specializations[index];
        let reported = self.reporter.all().len();
        let routines = self.routines.leave_all();
        let structures = std::mem::take(&mut self.structures.open);
        let declared = structures.iter().filter(|context| context.method.is_none());
        let interrupted = self.generics.interrupted.len();
        self.generics.interrupted.extend(declared.map(|context| context.structure));
        let (handling, pointers) = (self.handling.take(), self.types.set_section(None));
        let outer = (self.switch_unit(unit), self.generics.current.replace(index));
        let root = self.units.root();
        self.scopes.use_units_of(&self.units.all[root].scopes);
        let checked = check(self);
        self.switch_unit(outer.0);
        (self.generics.current, self.handling, self.structures.open) =
            (outer.1, handling, structures);
        self.generics.interrupted.truncate(interrupted);
        self.types.set_section(pointers);
        self.routines.enter_all(routines);
        self.reporter.move_out_of_library(reported, site, &self.tokens.sources);
        checked
    }

    fn declare_specialization(&mut self, index: usize) -> Meaning {
        let Specialization { generic, ref arguments, site, .. } =
            self.generics.specializations[index];
        let Generic { name, ref parameters, ref template, .. } = self.generics.generics[generic];
        let (arguments, groups, template) =
            (arguments.clone(), parameters.clone(), template.clone());
        let parameters =
            groups.iter().flat_map(|group| group.names.iter().map(move |name| (name, group)));
        for ((&parameter, _), &ty) in parameters.clone().zip(&arguments) {
            self.declare_used(parameter, Meaning::Type(ty));
        }
        if !parameters
            .zip(&arguments)
            .all(|((_, group), &ty)| self.descends(ty, &group.constraints, site))
        {
            self.generics.pending.retain(|&pending| pending != index);
            return Meaning::Unknown;
        }
        match template {
            Template::Type(written) => {
                let described: Vec<_> =
                    arguments.iter().map(|&ty| self.types.describe(ty)).collect();
                let mut spelling = format!("{}<{}>", self.spell_name(name), described.join(", "));
                // The names of nested specializations can double at each level.
                if spelling.len() > 200 {
                    spelling = format!("{}<...>", self.spell_name(name));
                }
                self.types.open_section();
                self.define_type(name, spelling, &written);
                self.close_type_section();
            }
            Template::Routines(headings) => {
                headings.iter().for_each(|one| self.declare_routine(one))
            }
            Template::Methods(owner, visibility, headings) => {
                self.structures.open.push(Context {
                    structure: owner,
                    level: 0,
                    method: None,
                    this: None,
                });
                for heading in headings {
                    self.declare_method(owner, &as_member(&heading, index), visibility);
                }
                return Meaning::Generic(index);
            }
        }
        self.scopes.use_global(name.symbol).map_or(Meaning::Unknown, |(meaning, _)| meaning)
    }

    /// Whether a type argument is, descends from or implements each type of its constraint.
    fn descends(&mut self, ty: TypeId, constraints: &[syntax::Type], site: Span) -> bool {
        constraints.iter().all(|constraint| {
            let wanted = self.resolve(constraint);
            let fits = wanted == TypeId::UNKNOWN || self.types.is_assignable(ty, wanted);
            if !fits {
                let (found, constraint) =
                    (self.types.describe(ty), format!("`{}`", self.types.describe(wanted)));
                self.error(site, Cause::Constraint { found, constraint });
            }
            fits
        })
    }

    /// Checks the bodies of every specialization, which may ask for more.
    pub(super) fn finish_generics(&mut self) {
        while let Some(index) = self.generics.pending.pop_front() {
            if !self.generics.is_endless {
                self.within(index, |checker| checker.specialized_bodies(index));
            }
        }
    }

    fn specialized_bodies(&mut self, index: usize) {
        let generic = &self.generics.generics[self.generics.specializations[index].generic];
        let (template, bodies) = (generic.template.clone(), generic.bodies.clone());
        for body in bodies {
            match template {
                Template::Type(_) if self.keep_if_generic_method(&body) => {}
                Template::Methods(owner, ..) => {
                    let ty = self.own_type(owner);
                    self.define_method_of(ty, &as_member(&body, index));
                }
                _ => self.declare_routine(&body),
            }
        }
        self.check_forwards();
    }
}

/// A generic method as the plain one of a specialization.
fn as_member(routine: &syntax::Routine, index: usize) -> syntax::Routine {
    let name = Name { symbol: method_symbol(index), ..routine.name };
    syntax::Routine { name, type_parameters: Vec::new(), ..routine.clone() }
}
