//! The productions for types that have members: classes, objects, interfaces, helpers and records.

use super::declarations::Level;
use super::directives::declares;
use super::{Parse, Parser};
use crate::diagnostic::Feature;
use crate::syntax::{
    Directive, FieldList, Fields, Member, MemberKind, Property, Structure, StructureKind, TypeKind,
    Visibility,
};
use crate::tokens::{Kind, SKIPPED};

/// The words that start a type of Objective-C or C++.
const FOREIGN: &[&str] = &["objcclass", "objcprotocol", "objccategory", "cppclass"];

/// The words after a property's type, each with the most expressions that follow it.
#[rustfmt::skip]
const SPECIFIERS: &[(&str, usize)] = &[
    ("read", 1), ("write", 1), ("index", 1), ("stored", 1), ("default", 1), ("nodefault", 0),
    ("implements", usize::MAX), ("readonly", 0), ("writeonly", 0), ("dispid", 1),
];

/// What holds from one member to the next.
#[derive(Default)]
struct Part {
    visibility: Option<Visibility>,
    /// Whether the fields follow `class var`.
    is_class: bool,
    /// Whether anything but fields has been read.
    is_advanced: bool,
}

impl Parser<'_> {
    /// The sort of structure that starts here, and how many words say so.
    pub(super) fn at_structure(&self) -> Option<(StructureKind, usize)> {
        let is_helper =
            || self.word_at(1) == "helper" && matches!(self.peek(2), Kind::For | Kind::LeftParen);
        Some(match self.kind() {
            Kind::Class | Kind::Record | Kind::Type if is_helper() => (StructureKind::Helper, 2),
            Kind::Class if self.peek(1) != Kind::Of => (StructureKind::Class, 1),
            Kind::Object => (StructureKind::Object, 1),
            Kind::Interface => (StructureKind::Interface, 1),
            Kind::Record => (StructureKind::Record, 1),
            Kind::Dispinterface => (StructureKind::Foreign("dispinterface"), 1),
            Kind::Identifier if self.has_objects() => {
                let written = self.word();
                let word = FOREIGN.iter().find(|&&word| word == written)?;
                (StructureKind::Foreign(word), 1)
            }
            _ => return None,
        })
    }

    pub(super) fn structure(&mut self, kind: StructureKind, words: usize) -> Parse<TypeKind> {
        let opener = self.position;
        let mut structure = self.structure_heading(kind, words)?;
        // `class;` announces a class, and `class(TParent);` is one with no members.
        if kind != StructureKind::Record && self.at(Kind::Semicolon) {
            structure.is_forward = structure.ancestors.is_empty();
            return Ok(TypeKind::Structure(structure));
        }
        let mut part = Part::default();
        let outer = std::mem::replace(&mut self.in_members, true);
        self.list(false, |parser| parser.member(&mut structure, &mut part))?;
        self.in_members = outer;
        self.close(Kind::End, opener)?;
        if kind == StructureKind::Record && self.word() == "align" && self.peek(1) == Kind::Integer
        {
            self.directive("align", 1)?;
        }
        Ok(match kind == StructureKind::Record && !part.is_advanced {
            true => plain_record(*structure),
            false => TypeKind::Structure(structure),
        })
    }

    fn structure_heading(&mut self, kind: StructureKind, words: usize) -> Parse<Box<Structure>> {
        match kind {
            StructureKind::Class => self.feature(Feature::Classes)?,
            StructureKind::Object => self.feature(Feature::Objects)?,
            StructureKind::Interface => self.feature(Feature::Interfaces)?,
            StructureKind::Helper => self.feature(Feature::Helpers)?,
            StructureKind::Foreign(_) => self.feature(Feature::ForeignClasses)?,
            StructureKind::Record => {}
        }
        (0..words).for_each(|_| _ = self.bump());
        let mut structure = Box::new(Structure {
            kind,
            is_forward: false,
            directives: Vec::new(),
            ancestors: Vec::new(),
            helped: None,
            guid: None,
            members: Vec::new(),
            variant_part: None,
        });
        if kind == StructureKind::Record {
            return Ok(structure);
        }
        while !declares(self.peek(1)) {
            let has_string = self.peek(1) == Kind::String;
            structure.directives.push(match self.word() {
                "abstract" => self.directive("abstract", 0)?,
                "sealed" => self.directive("sealed", 0)?,
                "external" => self.directive("external", usize::from(has_string))?,
                "name" if has_string => self.directive("name", 1)?,
                _ => break,
            });
        }
        let opener = self.position;
        if self.eat(Kind::LeftParen) {
            structure.ancestors = self.commas(Self::type_name)?;
            self.close(Kind::RightParen, opener)?;
        }
        if kind == StructureKind::Helper {
            self.expect(Kind::For)?;
            structure.helped = Some(self.type_name()?);
        }
        let opener = self.position;
        let has_guid = matches!(kind, StructureKind::Interface | StructureKind::Foreign(_));
        if has_guid && self.eat(Kind::LeftBracket) {
            structure.guid = Some(self.sum()?);
            self.close(Kind::RightBracket, opener)?;
        }
        Ok(structure)
    }

    /// Reads a member or a word that starts a part, and says whether more may follow.
    fn member(&mut self, structure: &mut Structure, part: &mut Part) -> Parse<bool> {
        let is_record = structure.kind == StructureKind::Record;
        if self.eat(SKIPPED) {
            return Ok(true);
        }
        if is_record && self.at(Kind::Case) {
            structure.variant_part = Some(self.variant_part()?);
            return Ok(false);
        }
        let start = self.current.span;
        let is_field = self.at_field();
        if !is_field && !self.at_other_member(is_record, part) {
            return Ok(false);
        }
        if is_record && !is_field && !std::mem::replace(&mut part.is_advanced, true) {
            self.feature(Feature::Methods)?;
        }
        if self.part_heading(part, structure.kind) {
            return Ok(true);
        }
        let attributes = self.attributes()?;
        let (kind, is_class, has_more) = match self.at_field() {
            true => self.field_member(attributes, part)?,
            false => {
                part.is_class = false;
                let is_class = self.at(Kind::Class) || self.peek(1) == Kind::Class;
                (self.other_member(attributes)?, is_class, true)
            }
        };
        let (visibility, span) = (part.visibility, self.since(start));
        structure.members.push(Member { kind, visibility, is_class, span });
        Ok(has_more)
    }

    fn at_field(&self) -> bool {
        let is_property = self.word() == "property" && self.peek(1) == Kind::Identifier;
        self.at(Kind::Identifier) && !self.at_visibility() && !self.at_generic() && !is_property
    }

    pub(super) fn at_visibility(&self) -> bool {
        matches!(
            self.word(),
            "private" | "protected" | "public" | "published" | "strict" | "automated"
        ) && !declares(self.peek(1))
    }

    fn at_other_member(&self, is_record: bool, part: &Part) -> bool {
        use Kind::*;
        match self.kind() {
            Procedure | Function | Const | Type | Var if is_record && !part.is_advanced => {
                self.record_goes_on()
            }
            Procedure | Function | Const | Type | Var | Threadvar => true,
            Identifier | Class | Constructor | Destructor | Property => true,
            _ => self.at_attribute(),
        }
    }

    /// Whether an `end` of this record comes before any `begin`. If not, its `end` is missing.
    fn record_goes_on(&self) -> bool {
        let mut open = 1;
        for ahead in 0..20_000 {
            open += match self.peek(ahead) {
                Kind::Record => 1,
                Kind::End => -1,
                Kind::Begin | Kind::Implementation | Kind::EndOfText => return false,
                _ => 0,
            };
            if open == 0 {
                break;
            }
        }
        true
    }

    /// Reads a visibility, `var` or `class var`, if one is next.
    fn part_heading(&mut self, part: &mut Part, kind: StructureKind) -> bool {
        if self.at_visibility() {
            let is_strict = self.word() == "strict";
            if is_strict && matches!(self.word_at(1), "private" | "protected") {
                self.bump();
            }
            part.visibility = Some(match (is_strict, self.word()) {
                (true, "private") => Visibility::StrictPrivate,
                (true, "protected") => Visibility::StrictProtected,
                (true, _) => return false,
                (_, "private") => Visibility::Private,
                (_, "protected") => Visibility::Protected,
                (_, "published") => Visibility::Published,
                _ => Visibility::Public,
            });
            part.is_class = false;
        } else if matches!(self.word(), "required" | "optional") && !declares(self.peek(1)) {
            if !matches!(kind, StructureKind::Foreign(_)) {
                return false;
            }
        } else {
            let is_class = self.at(Kind::Class);
            if !matches!(self.peek(usize::from(is_class)), Kind::Var | Kind::Threadvar) {
                return false;
            }
            part.is_class = self.eat(Kind::Class);
        }
        self.bump();
        true
    }

    /// Fields, whether they belong to the type, and whether a `;` follows them.
    fn field_member(
        &mut self,
        attributes: Vec<Directive>,
        part: &mut Part,
    ) -> Parse<(MemberKind, bool, bool)> {
        let mut fields = Box::new(self.fields()?);
        fields.directives.extend(attributes);
        let mut has_more = self.eat(Kind::Semicolon);
        let is_static = self.word() == "static" && self.peek(1) == Kind::Semicolon;
        if is_static {
            part.is_advanced = true;
            self.feature(Feature::Methods)?;
            self.bump();
            has_more = self.eat(Kind::Semicolon);
        }
        Ok((MemberKind::Fields(fields), part.is_class || is_static, has_more))
    }

    pub(super) fn fields(&mut self) -> Parse<Fields> {
        let names = self.commas(Self::name)?;
        self.expect(Kind::Colon)?;
        let mut fields = Fields { names, ty: self.ty()?, directives: Vec::new() };
        self.hints(&mut fields.directives)?;
        Ok(fields)
    }

    fn other_member(&mut self, attributes: Vec<Directive>) -> Parse<MemberKind> {
        let ahead = usize::from(self.at(Kind::Class));
        if self.peek(ahead) == Kind::Property || self.word_at(ahead) == "property" {
            self.eat(Kind::Class);
            self.feature(Feature::Properties)?;
            self.bump();
            return self.property(attributes).map(MemberKind::Property);
        }
        match self.kind() {
            Kind::Const => return self.section(Self::constant).map(MemberKind::Constants),
            Kind::Type => return self.section(Self::type_definition).map(MemberKind::Types),
            _ => {}
        }
        let mut routine = self.heading()?;
        if !routine.owners.is_empty() {
            self.expect(Kind::Equal)?;
            let name = self.name()?;
            self.expect(Kind::Semicolon)?;
            return Ok(MemberKind::Resolution(routine, name));
        }
        routine.signature.directives = attributes;
        self.after_heading(&mut routine, Level::Members)?;
        Ok(MemberKind::Method(routine))
    }

    /// What follows `property`.
    pub(super) fn property(&mut self, mut directives: Vec<Directive>) -> Parse<Box<Property>> {
        let (name, mut parameters) = (self.name()?, Vec::new());
        let opener = self.position;
        if self.eat(Kind::LeftBracket) {
            parameters = self.parameter_list()?;
            self.close(Kind::RightBracket, opener)?;
        }
        let ty = if self.eat(Kind::Colon) { Some(self.ty()?) } else { None };
        while let Some(&(word, most)) = SPECIFIERS.iter().find(|(word, _)| *word == self.word()) {
            let is_bare = matches!(word, "default" | "stored") && self.peek(1) == Kind::Semicolon;
            directives.push(self.directive(word, if is_bare { 0 } else { most })?);
        }
        loop {
            self.hints(&mut directives)?;
            let has_hints = self.hints_follow();
            self.expect(Kind::Semicolon)?;
            match (self.word(), self.peek(1)) {
                ("default", Kind::Semicolon) => directives.push(self.directive("default", 0)?),
                ("enumerator", Kind::Identifier) => {
                    directives.push(self.directive("enumerator", 1)?);
                }
                _ if has_hints => {}
                _ => return Ok(Box::new(Property { name, parameters, ty, directives })),
            }
        }
    }
}

fn plain_record(structure: Structure) -> TypeKind {
    let fields = structure.members.into_iter().filter_map(|member| match member.kind {
        MemberKind::Fields(fields) => Some(*fields),
        _ => None,
    });
    let (fixed, variant_part) = (fields.collect(), structure.variant_part);
    TypeKind::Record(Box::new(FieldList { fixed, variant_part }))
}
