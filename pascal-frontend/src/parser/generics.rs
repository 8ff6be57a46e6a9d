//! The productions for the parameters and arguments of generics, between `<` and `>`.

use super::{Parse, Parser};
use crate::diagnostic::{Feature, Wanted};
use crate::syntax::{Type, TypeKind, TypeParameters};
use crate::tokens::Kind;

/// How far the `>` of a list of type arguments is looked for.
const MAX_ARGUMENT_TOKENS: usize = 200;

impl Parser<'_> {
    pub(super) fn at_generic(&self) -> bool {
        use Kind::*;
        self.word() == "generic"
            && matches!(self.peek(1), Identifier | Function | Procedure | Class)
    }

    pub(super) fn at_specialize(&self) -> bool {
        self.peek(1) == Kind::Identifier && self.word() == "specialize"
    }

    /// `<T, U: class; const N: integer>`, if it is next.
    pub(super) fn type_parameters(&mut self) -> Parse<Vec<TypeParameters>> {
        let mut all = Vec::new();
        if !self.at(Kind::Less) || !matches!(self.peek(1), Kind::Identifier | Kind::Const) {
            return Ok(all);
        }
        self.feature(Feature::Generics)?;
        let opener = self.open();
        while all.is_empty() || self.eat(Kind::Semicolon) {
            let (mut directives, mut constraints) = (Vec::new(), Vec::new());
            if self.at(Kind::Const) {
                directives.push(self.directive("const", 0)?);
            }
            let names = self.commas(Self::name)?;
            let mut has_more = self.eat(Kind::Colon);
            while has_more {
                match self.kind() {
                    kind @ (Kind::Class | Kind::Record | Kind::Constructor) => {
                        directives.push(self.directive(kind.spelling().unwrap_or_default(), 0)?);
                    }
                    _ => constraints.push(self.type_name()?),
                }
                has_more = self.eat(Kind::Comma);
            }
            all.push(TypeParameters { names, constraints, directives });
        }
        self.close_angle(opener)?;
        Ok(all)
    }

    /// `<integer, string>`
    pub(super) fn type_arguments(&mut self) -> Parse<Vec<Type>> {
        self.feature(Feature::Generics)?;
        let opener = self.position;
        self.expect(Kind::Less)?;
        let arguments = self.commas(|parser| match parser.kind() {
            Kind::Integer | Kind::Real | Kind::String | Kind::Minus => {
                let (start, value) = (parser.current.span, Box::new(parser.factor()?));
                Ok(TypeKind::Constant(value).at(parser.since(start)))
            }
            _ => parser.ty(),
        })?;
        self.close_angle(opener)?;
        Ok(arguments)
    }

    /// Reads a `>`, which may be the first half of `>=` or `>>`.
    fn close_angle(&mut self, opener: usize) -> Parse<()> {
        let rest = match self.kind() {
            Kind::GreaterEqual => Kind::Equal,
            Kind::ShiftRight => Kind::Greater,
            Kind::Greater => return self.close(Kind::Greater, opener),
            _ => return self.missing(Wanted::Token(Kind::Greater), Some(opener)),
        };
        let span = &mut self.current.span;
        span.start = span.end.min(span.start + 1);
        (self.previous, self.current.kind) = (span.before(), rest);
        Ok(())
    }

    /// Whether the `<` that is next in an expression opens type arguments. It does if only what can
    /// be in types comes before its `>`, and what follows cannot start an operand.
    pub(super) fn at_type_arguments(&self) -> bool {
        use Kind::*;
        let mut open = 0;
        for ahead in 0..MAX_ARGUMENT_TOKENS {
            open += match self.peek(ahead) {
                Less => 1,
                Greater => -1,
                ShiftRight => -2,
                Identifier | StringKeyword | Comma | Dot => 0,
                _ => return false,
            };
            if open <= 0 {
                let next = self.peek(ahead + 1);
                let is_operand = matches!(
                    next,
                    Identifier
                        | Integer
                        | Real
                        | String
                        | Plus
                        | Minus
                        | Not
                        | At
                        | Nil
                        | Inherited
                );
                return open == 0 && !is_operand;
            }
        }
        false
    }
}
