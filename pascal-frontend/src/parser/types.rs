//! The productions for types, including records and conformant arrays.
//! `declarations` calls them.

use super::{Parse, Parser};
use crate::Extension;
use crate::diagnostic::{Feature, Wanted};
use crate::syntax::{
    Bounds, Expression, FieldList, Fields, Name, Type, TypeKind, Variant, VariantPart,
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
            Kind::Record => self.record(),
            Kind::Set | Kind::File => self.set_or_file(),
            Kind::Object => self.unsupported(Feature::Objects),
            _ if packed => self.missing(Wanted::StructuredType, None).and_then(|()| self.named()),
            _ => self.unstructured(),
        }?;
        self.depth -= 1;
        Ok(Type { kind, packed, span: self.since(start) })
    }

    fn unstructured(&mut self) -> Parse<TypeKind> {
        use Kind::*;
        let next = self.peek(1);
        match (self.kind(), self.word()) {
            (Class | Interface | Dispinterface, _) => self.unsupported(Feature::Classes),
            (_, "class") if !matches!(next, Semicolon | RightParen | RightBracket | DotDot) => {
                self.unsupported(Feature::Classes)
            }
            (_, "object") if next == Identifier => self.unsupported(Feature::Objects),
            (_, "specialize") if next == Identifier => self.unsupported(Feature::Generics),
            (Identifier, _)
                if next == Less && matches!(self.peek(2), Identifier | StringKeyword) =>
            {
                self.unsupported(Feature::Generics)
            }
            (StringKeyword, _) => self.string(),
            (_, "string") if next == LeftBracket => self.string(),
            (Caret, _) => {
                self.bump();
                let start = self.current.span;
                let kind = if self.at(StringKeyword) { self.string()? } else { self.named()? };
                let target = crate::syntax::Type { kind, packed: false, span: self.since(start) };
                Ok(TypeKind::Pointer(Box::new(target)))
            }
            (Procedure | Function, _) => {
                let keyword = self.bump();
                self.was_extension(Extension::ProceduralType);
                let signature = self.signature(keyword.kind, keyword.span)?;
                if self.at(Of) && self.peek(1) == Object {
                    return self.unsupported(Feature::Objects);
                }
                Ok(TypeKind::Routine(Box::new(signature)))
            }
            (LeftParen, _) if next == Identifier && !continues_constant(self.peek(2)) => {
                self.enumeration()
            }
            (Identifier, _) if !continues_constant(next) => self.named(),
            (Identifier | Integer | Real | String | Plus | Minus | LeftParen, _) => {
                let low = self.constant_expression(Self::sum)?;
                self.expect(DotDot)?;
                let high = self.constant_expression(Self::sum)?;
                Ok(TypeKind::Subrange(Box::new(low), Box::new(high)))
            }
            _ => self.named(),
        }
    }

    fn named(&mut self) -> Parse<TypeKind> {
        Ok(TypeKind::Named(self.name_as(Wanted::Type)?))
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
                return self.unsupported(Feature::ArrayOfConst);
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
        if self.at(Kind::File) && matches!(self.peek(1), Kind::Semicolon | Kind::RightParen) {
            return self.unsupported(Feature::UntypedFiles);
        }
        let is_set = self.bump().kind == Kind::Set;
        self.expect(Kind::Of)?;
        let element = Box::new(self.ty()?);
        Ok(if is_set { TypeKind::Set(element) } else { TypeKind::File(element) })
    }

    fn record(&mut self) -> Parse<TypeKind> {
        let opener = self.open();
        let fields = Box::new(self.field_list()?);
        if matches!(self.kind(), Kind::Procedure | Kind::Function) && self.has_methods() {
            return self.unsupported(Feature::Methods);
        }
        self.close(Kind::End, opener)?;
        Ok(TypeKind::Record(fields))
    }

    /// Whether an `end` comes before any `begin`. If not, the record's `end` is missing.
    fn has_methods(&self) -> bool {
        let mut kinds = (self.position..self.position + 500).map(|index| self.token(index).kind);
        kinds.find(|kind| matches!(kind, Kind::Begin | Kind::End)) == Some(Kind::End)
    }

    fn field_list(&mut self) -> Parse<FieldList> {
        let mut fixed = Vec::new();
        while self.at(Kind::Identifier) {
            if matches!(self.word(), "private" | "public") && self.peek(1) == Kind::Identifier {
                return self.unsupported(Feature::Methods);
            }
            let names = self.commas(Self::name)?;
            self.expect(Kind::Colon)?;
            fixed.push(Fields { names, ty: self.ty()? });
            if !self.eat(Kind::Semicolon) {
                return Ok(FieldList { fixed, variant_part: None });
            }
        }
        let variant_part = if self.at(Kind::Case) { Some(self.variant_part()?) } else { None };
        Ok(FieldList { fixed, variant_part })
    }

    fn variant_part(&mut self) -> Parse<VariantPart> {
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
    matches!(kind, DotDot | LeftParen | Plus | Minus | Star | Div | Mod | Shl | Shr)
}
