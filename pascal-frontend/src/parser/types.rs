//! The productions for types, but for those that have members.

use super::directives::Site;
use super::{Parse, Parser};
use crate::Extension;
use crate::diagnostic::{Feature, Wanted};
use crate::syntax::{
    Bounds, Directive, Expression, FieldList, Name, Type, TypeKind, Variant, VariantPart,
};
use crate::tokens::Kind;

impl Parser<'_> {
    pub(super) fn ty(&mut self) -> Parse<Type> {
        self.any_type(false)
    }

    /// A type, or an open or conformant array.
    pub(super) fn parameter_type(&mut self) -> Parse<Type> {
        self.any_type(true)
    }

    fn any_type(&mut self, is_parameter: bool) -> Parse<Type> {
        self.descend()?;
        let start = self.current.span;
        let packed = self.eat(Kind::Packed) || self.eat(Kind::Bitpacked);
        let kind = match self.kind() {
            Kind::Array => self.array(is_parameter),
            Kind::Set | Kind::File => self.set_or_file(),
            _ => match self.at_structure() {
                Some((kind, words)) => self.structure(kind, words),
                None if packed => {
                    self.missing(Wanted::StructuredType, None).and_then(|()| self.named())
                }
                None => self.unstructured(),
            },
        }?;
        self.depth -= 1;
        Ok(Type { kind, packed, span: self.since(start), directives: Vec::new() })
    }

    fn unstructured(&mut self) -> Parse<TypeKind> {
        use Kind::*;
        let next = self.peek(1);
        match (self.kind(), self.word()) {
            (Class, _) => self.class_of(),
            (Type, _) if self.has_objects() => self.distinct(),
            (_, "class" | "object") if !self.has_objects() && next == Identifier => {
                self.feature(Feature::Classes).and_then(|()| self.named())
            }
            (StringKeyword, _) => self.string(),
            (_, "string") if next == LeftBracket => self.string(),
            (Caret, _) => self.pointer(),
            (Procedure | Function, _) => self.routine_type(),
            (_, "reference") if next == To => self.routine_type(),
            (LeftParen, _) if next == Identifier && !continues_constant(self.peek(2)) => {
                self.enumeration()
            }
            (Identifier, _) if !continues_constant(self.after_dotted_name()) => self.named(),
            (Identifier | Integer | Real | String | Plus | Minus | LeftParen | Not, _) => {
                self.subrange()
            }
            _ => self.named(),
        }
    }

    fn after_dotted_name(&self) -> Kind {
        let mut ahead = 1;
        while self.peek(ahead) == Kind::Dot && self.peek(ahead + 1) == Kind::Identifier {
            ahead += 2;
        }
        self.peek(ahead)
    }

    fn subrange(&mut self) -> Parse<TypeKind> {
        let low = self.constant_expression(Self::sum)?;
        self.expect(Kind::DotDot)?;
        let high = self.constant_expression(Self::sum)?;
        Ok(TypeKind::Subrange(Box::new(low), Box::new(high)))
    }

    fn class_of(&mut self) -> Parse<TypeKind> {
        self.feature(Feature::Classes)?;
        self.bump();
        self.expect(Kind::Of)?;
        Ok(TypeKind::ClassOf(Box::new(self.type_name()?)))
    }

    fn distinct(&mut self) -> Parse<TypeKind> {
        self.bump();
        let has_code_page = self.peek(1) == Kind::LeftParen && self.peek(4) != Kind::DotDot;
        if !has_code_page {
            return Ok(TypeKind::Distinct(Box::new(self.ty()?), None));
        }
        let ty = Box::new(self.type_name()?);
        Ok(TypeKind::Distinct(ty, Some(Box::new(self.factor()?))))
    }

    fn pointer(&mut self) -> Parse<TypeKind> {
        self.bump();
        let is_name = !self.has_objects() || !matches!(self.kind(), Kind::File | Kind::Caret);
        let target = if is_name { self.type_name() } else { self.ty() }?;
        // 16-bit targets have pointers of several sizes.
        if self.at(Kind::Semicolon)
            && matches!(self.word_at(1), "far" | "near" | "huge")
            && self.peek(2) == Kind::Semicolon
        {
            self.bump();
            self.bump();
        }
        Ok(TypeKind::Pointer(Box::new(target)))
    }

    fn routine_type(&mut self) -> Parse<TypeKind> {
        let mut directives = Vec::new();
        if self.at(Kind::Identifier) {
            self.feature(Feature::AnonymousRoutines)?;
            directives.push(self.two_words("reference to"));
            if !matches!(self.kind(), Kind::Procedure | Kind::Function) {
                self.missing(Wanted::Token(Kind::Procedure), None)?;
            }
        }
        let keyword = self.bump();
        self.was_extension(Extension::ProceduralType);
        let mut signature = Box::new(self.signature(keyword.kind, keyword.span)?);
        if self.at(Kind::Of) && self.peek(1) == Kind::Object {
            self.feature(Feature::MethodPointers)?;
            directives.push(self.two_words("of object"));
        } else if (self.at(Kind::Is) || self.word() == "is") && self.word_at(1) == "nested" {
            self.feature(Feature::NestedRoutineTypes)?;
            directives.push(self.two_words("is nested"));
        }
        self.routine_directives(&mut directives, Site::Type)?;
        signature.directives = directives;
        Ok(TypeKind::Routine(signature))
    }

    fn two_words(&mut self, word: &'static str) -> Directive {
        let span = self.bump().span.to(self.bump().span);
        Directive { word, arguments: Vec::new(), span }
    }

    /// A type in a place where only a name will do.
    pub(super) fn type_name(&mut self) -> Parse<Type> {
        let start = self.current.span;
        let kind = if self.at(Kind::StringKeyword) { self.string() } else { self.named() }?;
        Ok(kind.at(self.since(start)))
    }

    /// A name, perhaps qualified, and perhaps with type arguments.
    fn named(&mut self) -> Parse<TypeKind> {
        let (start, depth) = (self.current.span, self.depth);
        let mut needs_arguments = self.eat_specialize()?;
        let mut kind = TypeKind::Named(self.name_as(Wanted::Type)?);
        loop {
            let is_qualified = self.at(Kind::Dot) && self.peek(1) == Kind::Identifier;
            let has_arguments = self.at(Kind::Less)
                && (needs_arguments
                    || matches!(self.peek(1), Kind::Identifier | Kind::StringKeyword));
            if !(has_arguments || is_qualified && self.has_objects()) {
                self.depth = depth;
                return Ok(kind);
            }
            self.descend()?;
            let base = Box::new(kind.at(self.since(start)));
            kind = if has_arguments {
                TypeKind::Specialized(base, self.type_arguments()?)
            } else {
                self.bump();
                needs_arguments |= self.eat_specialize()?;
                TypeKind::Qualified(base, self.name()?)
            };
        }
    }

    pub(super) fn eat_specialize(&mut self) -> Parse<bool> {
        let is_next = self.at_specialize();
        if is_next {
            self.feature(Feature::Generics)?;
            self.bump();
        }
        Ok(is_next)
    }

    fn string(&mut self) -> Parse<TypeKind> {
        let keyword = self.bump().span;
        self.was_extension(Extension::StringType);
        let opener = self.position;
        if !self.eat(Kind::LeftBracket) {
            return Ok(TypeKind::String { is_long: self.tokens.switches_at(keyword).long_strings });
        }
        let capacity = self.expression()?;
        self.close(Kind::RightBracket, opener)?;
        Ok(TypeKind::ShortString(Box::new(capacity)))
    }

    fn enumeration(&mut self) -> Parse<TypeKind> {
        let opener = self.open();
        let values = self.commas(Self::enumerated)?;
        self.close(Kind::RightParen, opener)?;
        Ok(TypeKind::Enumeration(values))
    }

    fn enumerated(&mut self) -> Parse<(Name, Option<Expression>)> {
        let name = self.name()?;
        if !self.eat(Kind::Equal) && !self.eat(Kind::Assign) {
            return Ok((name, None));
        }
        self.was_extension(Extension::EnumerationValue);
        Ok((name, Some(self.expression()?)))
    }

    fn array(&mut self, is_parameter: bool) -> Parse<TypeKind> {
        let keyword = self.bump().span;
        if self.eat(Kind::Of) {
            if self.at(Kind::Const) {
                self.feature(Feature::ArrayOfConst)?;
                self.bump();
                return Ok(TypeKind::ArrayOfConst);
            }
            let extension =
                if is_parameter { Extension::OpenArray } else { Extension::DynamicArray };
            self.extension(extension, self.since(keyword));
            return Ok(TypeKind::Array(Vec::new(), Box::new(self.ty()?)));
        }
        let opener = self.position;
        self.expect(Kind::LeftBracket)?;
        let names_bounds = self.at(Kind::Identifier) && self.peek(1) == Kind::DotDot;
        if is_parameter && names_bounds && self.peek(2) == Kind::Identifier {
            return self.conformant(opener);
        }
        let indexes = self.commas(Self::ty)?;
        self.close(Kind::RightBracket, opener)?;
        self.expect(Kind::Of)?;
        Ok(TypeKind::Array(indexes, Box::new(self.ty()?)))
    }

    fn conformant(&mut self, opener: usize) -> Parse<TypeKind> {
        let mut dimensions = Vec::new();
        while dimensions.is_empty() || self.eat(Kind::Semicolon) {
            let low = self.name()?;
            self.expect(Kind::DotDot)?;
            let high = self.name()?;
            self.expect(Kind::Colon)?;
            dimensions.push(Bounds { low, high, index: self.name_as(Wanted::Type)? });
        }
        self.close(Kind::RightBracket, opener)?;
        self.expect(Kind::Of)?;
        Ok(TypeKind::Conformant(dimensions, Box::new(self.parameter_type()?)))
    }

    fn set_or_file(&mut self) -> Parse<TypeKind> {
        if self.at(Kind::File)
            && matches!(self.peek(1), Kind::Semicolon | Kind::RightParen | Kind::End)
        {
            self.feature(Feature::UntypedFiles)?;
            self.bump();
            return Ok(TypeKind::UntypedFile);
        }
        let is_set = self.bump().kind == Kind::Set;
        self.expect(Kind::Of)?;
        let element = Box::new(self.ty()?);
        Ok(if is_set { TypeKind::Set(element) } else { TypeKind::File(element) })
    }

    /// The inside of a variant.
    fn field_list(&mut self) -> Parse<FieldList> {
        let mut fixed = Vec::new();
        while self.at(Kind::Identifier) {
            fixed.push(self.fields()?);
            if !self.eat(Kind::Semicolon) {
                return Ok(FieldList { fixed, variant_part: None });
            }
        }
        let variant_part = if self.at(Kind::Case) { Some(self.variant_part()?) } else { None };
        Ok(FieldList { fixed, variant_part })
    }

    pub(super) fn variant_part(&mut self) -> Parse<VariantPart> {
        self.descend()?;
        let start = self.bump().span;
        let mut tag = None;
        if self.peek(1) == Kind::Colon {
            tag = Some(self.name()?);
            self.bump();
        }
        let tag_type = self.ty()?;
        self.expect(Kind::Of)?;
        let mut variants = Vec::new();
        loop {
            let first = self.current.span;
            let labels = self.commas(Self::case_label)?;
            self.expect(Kind::Colon)?;
            let opener = self.position;
            self.expect(Kind::LeftParen)?;
            let fields = self.field_list()?;
            self.close(Kind::RightParen, opener)?;
            variants.push(Variant { labels, fields, span: self.since(first) });
            if !self.eat(Kind::Semicolon) || matches!(self.kind(), Kind::End | Kind::RightParen) {
                break;
            }
        }
        self.depth -= 1;
        Ok(VariantPart { tag, tag_type, variants, span: self.since(start) })
    }
}

/// Whether a name followed by this token starts a subrange.
fn continues_constant(kind: Kind) -> bool {
    use Kind::*;
    matches!(
        kind,
        DotDot | LeftParen | Plus | Minus | Star | Div | Mod | Shl | Shr | And | Or | Xor
    )
}
