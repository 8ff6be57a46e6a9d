//! The productions for statements. `declarations` calls them for the body of
//! each block.

use super::{Parse, Parser};
use crate::Extension;
use crate::checked::Direction;
use crate::diagnostic::{Feature, Wanted};
use crate::syntax::{CaseArm, ExpressionKind, Operator, Range, Statement, StatementKind};
use crate::tokens::{END_OF_TEXT, Kind, SKIPPED};

impl Parser<'_> {
    /// Statements with `;` between them, and the `closer` of the token at `opener`.
    pub(super) fn statements(&mut self, closer: Kind, opener: usize) -> Parse<Vec<Statement>> {
        let mut all = Vec::new();
        self.list(true, |parser| {
            all.push(parser.statement()?);
            parser.separator(&[closer], opener)
        })?;
        self.close(closer, opener)?;
        Ok(all)
    }

    /// Reads the `;` after a statement, unless the list ends here. The first of `closers` is the
    /// usual end.
    fn separator(&mut self, closers: &[Kind], opener: usize) -> Parse<bool> {
        if self.eat(Kind::Semicolon) {
            return Ok(true);
        }
        if !closers.contains(&self.kind()) {
            let is_empty = self.items.last().is_some_and(|item| item.start == self.position);
            let wanted = if is_empty { Wanted::StatementOr } else { Wanted::SemicolonOr };
            self.missing(wanted(closers[0]), Some(opener))?;
        }
        Ok(false)
    }

    fn statement(&mut self) -> Parse<Statement> {
        self.descend()?;
        let (first, start) = (self.position, self.current.span);
        let is_label = match self.kind() {
            Kind::Integer => true,
            Kind::Identifier => self.tokens.labels.contains(&self.current.data),
            _ => false,
        };
        let kind = match is_label && self.peek(1) == Kind::Colon {
            true => self.labelled(),
            false => self.unlabelled(),
        }?;
        self.depth -= 1;
        let span = if self.position == first { self.previous.after() } else { self.since(start) };
        Ok(Statement { kind, span })
    }

    fn body(&mut self) -> Parse<Box<Statement>> {
        self.statement().map(Box::new)
    }

    fn labelled(&mut self) -> Parse<StatementKind> {
        let label = self.label()?;
        self.bump();
        let start = self.current.span;
        let kind = self.unlabelled()?;
        Ok(StatementKind::Labelled(label, Box::new(Statement { kind, span: self.since(start) })))
    }

    fn unlabelled(&mut self) -> Parse<StatementKind> {
        match self.kind() {
            Kind::Identifier => self.simple(),
            Kind::Begin => self.compound(),
            Kind::If => self.conditional(),
            Kind::Case => self.case(),
            Kind::While => self.while_loop(),
            Kind::Repeat => self.repeat_loop(),
            Kind::For => self.for_loop(),
            Kind::With => self.with(),
            Kind::Goto => {
                self.bump();
                self.label().map(StatementKind::Goto)
            }
            Kind::Try | Kind::Raise => self.unsupported(Feature::Exceptions),
            Kind::Asm => self.unsupported(Feature::Assembler),
            Kind::Inherited => self.unsupported(Feature::Classes),
            SKIPPED => self.skipped(),
            _ => Ok(StatementKind::Empty),
        }
    }

    /// Text that recovery skipped may have been the head of an `if` or a loop, so a body may
    /// follow.
    fn skipped(&mut self) -> Parse<StatementKind> {
        self.bump();
        let mut parts = vec![self.statement()?];
        if self.eat(Kind::Else) {
            parts.push(self.statement()?);
        }
        Ok(StatementKind::Compound(parts))
    }

    /// An assignment or a call.
    fn simple(&mut self) -> Parse<StatementKind> {
        use Kind::{
            Assign, Begin, Case, Else, End, For, Identifier, If, MinusAssign, PlusAssign, Repeat,
            Semicolon, SlashAssign, StarAssign, Until, While, With,
        };
        // These words are not reserved in every dialect.
        let starts_more =
            matches!(self.peek(1), Identifier | Begin | If | Case | While | Repeat | For | With);
        match self.word() {
            "try" | "raise" if starts_more => return self.unsupported(Feature::Exceptions),
            "asm" if starts_more => return self.unsupported(Feature::Assembler),
            _ => {}
        }
        let target = Box::new(self.factor()?);
        let operator = match self.kind() {
            Assign => None,
            PlusAssign => Some(Operator::Plus),
            MinusAssign => Some(Operator::Minus),
            StarAssign => Some(Operator::Star),
            SlashAssign => Some(Operator::Slash),
            _ => {
                let is_call =
                    matches!(target.kind, ExpressionKind::Name(_) | ExpressionKind::Call(..));
                if !is_call && !matches!(self.kind(), Semicolon | End | Else | Until) {
                    self.missing(Wanted::Token(Assign), None)?;
                }
                return Ok(StatementKind::Call(target));
            }
        };
        if self.bump().kind != Assign {
            self.was_extension(Extension::CompoundAssignment);
        }
        Ok(StatementKind::Assign(target, operator, Box::new(self.expression()?)))
    }

    fn compound(&mut self) -> Parse<StatementKind> {
        let opener = self.open();
        self.statements(Kind::End, opener).map(StatementKind::Compound)
    }

    fn conditional(&mut self) -> Parse<StatementKind> {
        let mut branches = Vec::new();
        while self.eat(Kind::If) {
            let condition = self.expression()?;
            self.expect(Kind::Then)?;
            branches.push((condition, self.statement()?));
            if !self.eat(Kind::Else) {
                return Ok(StatementKind::If(branches, None));
            }
        }
        Ok(StatementKind::If(branches, Some(self.body()?)))
    }

    fn case(&mut self) -> Parse<StatementKind> {
        let opener = self.open();
        let selector = Box::new(self.expression()?);
        self.expect(Kind::Of)?;
        let mut arms = Vec::new();
        self.list(true, |parser| parser.arm(&mut arms, opener))?;
        if !self.at_otherwise() {
            self.close(Kind::End, opener)?;
            return Ok(StatementKind::Case(selector, arms, None));
        }
        self.bump();
        self.was_extension(Extension::CaseElse);
        Ok(StatementKind::Case(selector, arms, Some(self.statements(Kind::End, opener)?)))
    }

    fn arm(&mut self, arms: &mut Vec<CaseArm>, opener: usize) -> Parse<bool> {
        if self.at(SKIPPED) {
            self.statement()?;
        } else {
            let labels = self.commas(Self::case_label)?;
            self.expect(Kind::Colon)?;
            let body = match self.at_otherwise() && self.peek(1) != Kind::Assign {
                true => Statement { kind: StatementKind::Empty, span: self.previous.after() },
                false => self.statement()?,
            };
            arms.push(CaseArm { labels, body });
        }
        Ok(!self.at_otherwise()
            && self.separator(&[Kind::End], opener)?
            && !self.at_otherwise()
            && !matches!(self.kind(), Kind::End | END_OF_TEXT))
    }

    fn at_otherwise(&self) -> bool {
        self.at(Kind::Else)
            || self.word() == "otherwise"
                && !matches!(self.peek(1), Kind::Colon | Kind::Comma | Kind::DotDot)
    }

    pub(super) fn case_label(&mut self) -> Parse<Range> {
        let first = self.constant_expression(Self::sum)?;
        if !self.eat(Kind::DotDot) {
            return Ok(Range { first, last: None });
        }
        let last = self.constant_expression(Self::sum)?;
        self.extension(Extension::CaseRange, first.span.to(last.span));
        Ok(Range { first, last: Some(last) })
    }

    fn while_loop(&mut self) -> Parse<StatementKind> {
        self.bump();
        let condition = Box::new(self.expression()?);
        self.expect(Kind::Do)?;
        Ok(StatementKind::While(condition, self.body()?))
    }

    fn repeat_loop(&mut self) -> Parse<StatementKind> {
        let opener = self.open();
        let body = self.statements(Kind::Until, opener)?;
        Ok(StatementKind::Repeat(body, Box::new(self.expression()?)))
    }

    fn for_loop(&mut self) -> Parse<StatementKind> {
        self.bump();
        let variable = self.name()?;
        if self.eat(Kind::In) {
            self.was_extension(Extension::ForIn);
            let collection = Box::new(self.expression()?);
            self.expect(Kind::Do)?;
            return Ok(StatementKind::ForIn(variable, collection, self.body()?));
        }
        self.expect(Kind::Assign)?;
        let first = self.expression()?;
        let direction = if self.eat(Kind::Downto) { Direction::Down } else { Direction::Up };
        if direction == Direction::Up {
            self.expect(Kind::To)?;
        }
        let limits = Box::new([first, self.expression()?]);
        self.expect(Kind::Do)?;
        Ok(StatementKind::For(variable, limits, direction, self.body()?))
    }

    fn with(&mut self) -> Parse<StatementKind> {
        self.bump();
        let depth = self.depth;
        // `with a, b do` is short for one `with` inside another.
        let mut records = vec![self.factor()?];
        while self.eat(Kind::Comma) {
            self.descend()?;
            records.push(self.factor()?);
        }
        self.expect(Kind::Do)?;
        let body = self.body()?;
        self.depth = depth;
        Ok(StatementKind::With(records, body))
    }
}
