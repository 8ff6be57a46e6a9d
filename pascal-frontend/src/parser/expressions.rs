//! The productions for expressions, by precedence climbing. Statements, types and declarations call
//! them.

use retract_scanner::Value;

use super::{Failure, Parse, Parser, trim};
use crate::diagnostic::{Feature, Wanted};
use crate::syntax::{Argument, Expression, ExpressionKind, Name, Operator, Range, Step, TypeKind};
use crate::tokens::Kind;
use crate::{Extension, MAX_NESTING};

/// How tightly operators bind, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Comparison,
    Sum,
    Term,
    Power,
    Factor,
}

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parse<Expression> {
        self.operation(Level::Comparison)
    }

    /// An expression with no comparison outside parentheses.
    pub(super) fn sum(&mut self) -> Parse<Expression> {
        self.operation(Level::Sum)
    }

    /// A factor, perhaps followed by `as` and a class.
    pub(super) fn term(&mut self) -> Parse<Expression> {
        let factor = self.factor()?;
        if self.at(Kind::As) { self.chain(factor, Level::Term) } else { Ok(factor) }
    }

    /// An expression in a place where the standard allows only a literal or a name, perhaps signed.
    pub(super) fn constant_expression(
        &mut self,
        read: fn(&mut Self) -> Parse<Expression>,
    ) -> Parse<Expression> {
        let refused = self.refused.len();
        let expression = read(self)?;
        if !expression.is_plain_constant() {
            self.refused.truncate(refused);
            self.extension(Extension::ConstantExpression, expression.span);
        }
        Ok(expression)
    }

    /// Operands with operators between them that bind at least as tightly as `loosest`.
    fn operation(&mut self, loosest: Level) -> Parse<Expression> {
        let is_signed = matches!(self.kind(), Kind::Plus | Kind::Minus);
        let mut left =
            match is_signed && loosest <= Level::Sum && self.tokens.rules.standard_arithmetic {
                true => self.unary(Level::Term),
                false => self.factor(),
            }?;
        while let Some((_, level)) = self.operator().filter(|&(_, level)| level >= loosest) {
            left = self.chain(left, level)?;
        }
        Ok(left)
    }

    /// The operators of one level that follow `first`, with their operands.
    fn chain(&mut self, first: Expression, level: Level) -> Parse<Expression> {
        let tighter = match level {
            Level::Comparison => Level::Sum,
            Level::Sum => Level::Term,
            Level::Term => Level::Power,
            _ => Level::Factor,
        };
        let (mut steps, depth) = (Vec::with_capacity(1), self.depth);
        while let Some((operator, _)) = self.operator().filter(|&(_, next)| next == level) {
            if matches!(operator, Operator::Is | Operator::As) {
                self.feature(Feature::Classes)?;
            }
            let span = self.bump().span;
            match operator {
                Operator::Shl | Operator::Shr => self.was_extension(Extension::Shift),
                Operator::Xor => self.was_extension(Extension::Xor),
                // Each `**` becomes a nested call of `Power`, so it counts as a level.
                Operator::Power => self.descend()?,
                _ => {}
            }
            steps.push(Step { operator, span, operand: self.operation(tighter)? });
        }
        self.depth = depth;
        trim(&mut steps);
        let span = self.since(first.span);
        Ok(Expression { kind: ExpressionKind::Chain(Box::new(first), steps), span })
    }

    #[inline]
    pub(super) fn operator(&self) -> Option<(Operator, Level)> {
        Some(match self.kind() {
            Kind::Equal => (Operator::Equal, Level::Comparison),
            Kind::NotEqual => (Operator::NotEqual, Level::Comparison),
            Kind::Less => (Operator::Less, Level::Comparison),
            Kind::LessEqual => (Operator::LessEqual, Level::Comparison),
            Kind::Greater => (Operator::Greater, Level::Comparison),
            Kind::GreaterEqual => (Operator::GreaterEqual, Level::Comparison),
            Kind::In => (Operator::In, Level::Comparison),
            Kind::Is => (Operator::Is, Level::Comparison),
            Kind::As => (Operator::As, Level::Term),
            Kind::Plus => (Operator::Plus, Level::Sum),
            Kind::Minus => (Operator::Minus, Level::Sum),
            Kind::Or => (Operator::Or, Level::Sum),
            Kind::Xor => (Operator::Xor, Level::Sum),
            Kind::SymmetricDifference => (Operator::SymmetricDifference, Level::Term),
            Kind::Star => (Operator::Star, Level::Term),
            Kind::Slash => (Operator::Slash, Level::Term),
            Kind::Div => (Operator::Div, Level::Term),
            Kind::Mod => (Operator::Mod, Level::Term),
            Kind::And => (Operator::And, Level::Term),
            Kind::Shl | Kind::ShiftLeft => (Operator::Shl, Level::Term),
            Kind::Shr | Kind::ShiftRight => (Operator::Shr, Level::Term),
            Kind::StarStar => (Operator::Power, Level::Power),
            // A dialect that does not reserve these words must still refuse them by name.
            Kind::Identifier => match self.word() {
                "xor" => (Operator::Xor, Level::Sum),
                "shl" => (Operator::Shl, Level::Term),
                "shr" => (Operator::Shr, Level::Term),
                _ => return None,
            },
            _ => return None,
        })
    }

    /// The operator that is next, and its operand.
    fn unary(&mut self, level: Level) -> Parse<Expression> {
        self.descend()?;
        let token = self.bump();
        let operator = match token.kind {
            Kind::Plus => Operator::Plus,
            Kind::Minus => Operator::Minus,
            Kind::Not => Operator::Not,
            _ => Operator::At,
        };
        match operator {
            Operator::At => self.was_extension(Extension::Address),
            Operator::Plus | Operator::Minus if level == Level::Factor => {
                self.was_extension(Extension::InnerSign);
            }
            _ => {}
        }
        let kind = ExpressionKind::Unary(operator, Box::new(self.operation(level)?));
        self.depth -= 1;
        Ok(Expression { kind, span: self.since(token.span) })
    }

    pub(super) fn factor(&mut self) -> Parse<Expression> {
        let start = self.current.span;
        let outer = std::mem::replace(&mut self.deepest, self.depth);
        let kind = match self.kind() {
            Kind::Plus | Kind::Minus | Kind::Not | Kind::At => {
                self.unary(Level::Factor).map(|unary| unary.kind)
            }
            // The standard spells `^` as `@` too, and its scanner does not tell them apart.
            Kind::Caret if self.tokens.sources.text(start) == b"@" => {
                self.unary(Level::Factor).map(|unary| unary.kind)
            }
            Kind::LeftParen => self.parenthesised(),
            Kind::LeftBracket => self.set(),
            _ => self.atom(),
        }?;
        let mut factor = Expression { kind, span: self.since(start) };
        while self.at_selector(&factor) {
            factor = self.selector(factor)?;
        }
        self.deepest = self.deepest.max(outer);
        Ok(factor)
    }

    fn atom(&mut self) -> Parse<ExpressionKind> {
        match self.kind() {
            Kind::Integer | Kind::Real | Kind::String => {
                let token = self.bump();
                Ok(match self.tokens.values.get(token.data as usize) {
                    Some(&Value::Integer(number)) => ExpressionKind::Integer(number),
                    Some(&Value::Real(number)) => ExpressionKind::Real(number),
                    Some(Value::String(text)) => ExpressionKind::String(text.clone()),
                    _ => ExpressionKind::Nil,
                })
            }
            Kind::Nil => {
                self.bump();
                Ok(ExpressionKind::Nil)
            }
            // The name of a type, in a cast or in `SizeOf(string)`.
            Kind::StringKeyword
                if matches!(self.peek(1), Kind::LeftParen | Kind::RightParen | Kind::Dot) =>
            {
                let span = self.bump().span;
                Ok(ExpressionKind::Name(Name { symbol: crate::tokens::STRING, span }))
            }
            Kind::Inherited => {
                self.bump();
                let name = if self.at(Kind::Identifier) { Some(self.name()?) } else { None };
                Ok(ExpressionKind::Inherited(name))
            }
            Kind::Procedure | Kind::Function if self.at_anonymous_routine() => {
                self.anonymous_routine().map(ExpressionKind::Routine)
            }
            Kind::File
                if self.has_objects()
                    && matches!(self.peek(1), Kind::LeftParen | Kind::RightParen) =>
            {
                self.feature(Feature::UntypedFiles)?;
                Ok(ExpressionKind::Type(Box::new(TypeKind::UntypedFile.at(self.bump().span))))
            }
            _ if self.at_specialize() => self.specialized(),
            _ => self.name_as(Wanted::Expression).map(ExpressionKind::Name),
        }
    }

    /// A heading with a name is the next routine, after an expression that is cut short.
    fn at_anonymous_routine(&self) -> bool {
        self.has_classes() && self.peek(1) != Kind::Identifier
    }

    /// `specialize name<types>`
    fn specialized(&mut self) -> Parse<ExpressionKind> {
        self.eat_specialize()?;
        let name = self.name()?;
        let mut generic = Expression { kind: ExpressionKind::Name(name), span: name.span };
        while self.at(Kind::Dot) {
            generic = self.selector(generic)?;
        }
        Ok(ExpressionKind::Specialized(Box::new(generic), self.type_arguments()?))
    }

    #[inline]
    fn at_selector(&self, factor: &Expression) -> bool {
        use ExpressionKind::*;
        let is_variable = || matches!(factor.kind, Name(_) | Index(..) | Field(..) | Target(_));
        match (self.kind(), &factor.kind) {
            (
                Kind::LeftParen | Kind::Dot | Kind::LeftBracket | Kind::Caret,
                Inherited(_) | Specialized(..) | Type(_),
            ) => true,
            // `(a + b)(c + d)` is a slip, and `TAction(p)(x)` is a call.
            (Kind::LeftParen, Call(..)) => self.has_objects(),
            (Kind::LeftParen, Parenthesised(inner)) => {
                self.has_objects()
                    && matches!(inner.kind, Name(_) | Index(..) | Field(..) | Target(_) | Call(..))
            }
            (Kind::LeftParen, _) => is_variable(),
            (Kind::Less, Name(_) | Field(..)) => {
                self.tokens.rules.has_delphi_syntax && self.at_type_arguments()
            }
            (Kind::Dot, String(_) | Integer(_) | Real(_)) => {
                self.has_classes() && self.peek(1) == Kind::Identifier
            }
            (Kind::LeftBracket, String(_)) => true,
            (Kind::LeftBracket | Kind::Dot | Kind::Caret, kind) => {
                is_variable() || matches!(kind, Call(..) | Parenthesised(_))
            }
            _ => false,
        }
    }

    pub(super) fn selector(&mut self, base: Expression) -> Parse<Expression> {
        let (start, opener) = (base.span, self.position);
        let base = Box::new(base);
        // A selector becomes the parent of all that was read, which is then a level deeper.
        let mut height = self.deepest + 1;
        self.descend()?;
        let kind = match self.kind() {
            Kind::Less => self.type_arguments().map(|all| ExpressionKind::Specialized(base, all)),
            _ => match self.bump().kind {
                Kind::Dot => self.field(base),
                Kind::Caret => Ok(ExpressionKind::Target(base)),
                Kind::LeftParen => {
                    self.arguments(opener).map(|all| ExpressionKind::Call(base, all))
                }
                _ => self.indexes(base, opener),
            },
        }?;
        if let ExpressionKind::Index(_, indexes) = &kind {
            height = height.max(self.deepest) + indexes.len() - 1;
        }
        self.depth -= 1;
        self.deepest = self.deepest.max(height);
        if self.deepest > MAX_NESTING {
            return self.stop(Failure::TooDeep);
        }
        Ok(Expression { kind, span: self.since(start) })
    }

    fn field(&mut self, base: Box<Expression>) -> Parse<ExpressionKind> {
        let (start, is_generic) = (base.span, self.eat_specialize()?);
        let kind = ExpressionKind::Field(base, self.name()?);
        if !is_generic {
            return Ok(kind);
        }
        let generic = Box::new(Expression { kind, span: self.since(start) });
        Ok(ExpressionKind::Specialized(generic, self.type_arguments()?))
    }

    fn indexes(&mut self, base: Box<Expression>, opener: usize) -> Parse<ExpressionKind> {
        let mut indexes = self.commas(Self::expression)?;
        let has_segment = self.at(Kind::Colon)
            && matches!(base.kind, ExpressionKind::Name(name)
                if matches!(self.tokens.names.get(name.symbol), "mem" | "memw" | "meml"));
        if has_segment {
            self.bump();
            indexes.push(self.expression()?);
        }
        let is_slice = self.at(Kind::DotDot) && self.has_objects() && indexes.len() == 1;
        let kind = match indexes.pop_if(|_| is_slice) {
            Some(first) => {
                self.feature(Feature::Slices)?;
                self.bump();
                ExpressionKind::Slice(base, Box::new([first, self.expression()?]))
            }
            None => ExpressionKind::Index(base, indexes),
        };
        self.close(Kind::RightBracket, opener)?;
        Ok(kind)
    }

    fn arguments(&mut self, opener: usize) -> Parse<Vec<Argument>> {
        if self.eat(Kind::RightParen) {
            return Ok(Vec::new());
        }
        let arguments = self.commas(|parser| {
            let (value, mut format) = (parser.expression()?, Vec::new());
            while format.len() < 2 && parser.eat(Kind::Colon) {
                format.push(parser.expression()?);
            }
            Ok(Argument { value, format })
        })?;
        self.close(Kind::RightParen, opener)?;
        Ok(arguments)
    }

    fn parenthesised(&mut self) -> Parse<ExpressionKind> {
        self.descend()?;
        let opener = self.open();
        let kind = match self.in_initial_value {
            true => self.aggregate()?,
            false => ExpressionKind::Parenthesised(Box::new(self.expression()?)),
        };
        self.close(Kind::RightParen, opener)?;
        self.depth -= 1;
        Ok(kind)
    }

    /// The inside of parentheses in an initial value.
    fn aggregate(&mut self) -> Parse<ExpressionKind> {
        if self.at(Kind::RightParen) && self.has_objects() {
            return Ok(ExpressionKind::List(Vec::new()));
        }
        if self.peek(1) != Kind::Colon {
            return Ok(match <[_; 1]>::try_from(self.commas(Self::expression)?) {
                Ok([only]) => ExpressionKind::Parenthesised(Box::new(only)),
                Err(values) => ExpressionKind::List(values),
            });
        }
        let mut fields = Vec::new();
        while fields.is_empty() || self.eat(Kind::Semicolon) && !self.at(Kind::RightParen) {
            let name = self.name()?;
            self.expect(Kind::Colon)?;
            fields.push((name, self.expression()?));
        }
        Ok(ExpressionKind::Record(fields))
    }

    fn set(&mut self) -> Parse<ExpressionKind> {
        self.descend()?;
        let opener = self.open();
        let members =
            if self.at(Kind::RightBracket) { Vec::new() } else { self.commas(Self::set_member)? };
        self.close(Kind::RightBracket, opener)?;
        self.depth -= 1;
        Ok(ExpressionKind::Set(members))
    }

    fn set_member(&mut self) -> Parse<Range> {
        let first = self.expression()?;
        let last = if self.eat(Kind::DotDot) { Some(self.expression()?) } else { None };
        Ok(Range { first, last })
    }
}
