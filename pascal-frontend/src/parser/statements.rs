//! The productions for statements. `declarations` calls them for the body of
//! each block.

use super::{Parse, Parser, trim};
use crate::Extension;
use crate::checked::Direction;
use crate::diagnostic::{Feature, Wanted};
use crate::syntax::{
    CaseArm, Except, ExpressionKind, Handler, Name, Operator, Range, Statement, StatementKind,
};
use crate::tokens::{END_OF_TEXT, Kind, SKIPPED};

impl Parser<'_> {
    /// Statements with `;` between them, and the `closer` of the token at `opener`.
    pub(super) fn statements(&mut self, closer: Kind, opener: usize) -> Parse<Vec<Statement>> {
        let all = self.statements_before(&[closer], opener)?;
        self.close(closer, opener)?;
        Ok(all)
    }

    /// Statements with `;` between them, up to one of `closers`.
    pub(super) fn statements_before(
        &mut self,
        closers: &[Kind],
        opener: usize,
    ) -> Parse<Vec<Statement>> {
        let mut all = Vec::new();
        self.list(true, |parser| {
            all.push(parser.statement()?);
            parser.separator(closers, opener)
        })?;
        trim(&mut all);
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
            Kind::Try => self.protected(),
            Kind::Raise => self.raise(),
            Kind::Asm => self.asm(),
            Kind::Inherited => self.simple(),
            Kind::LeftParen | Kind::At | Kind::StringKeyword | Kind::File | Kind::String
                if self.starts_designator() =>
            {
                self.simple()
            }
            Kind::Var | Kind::Const if self.at_inline_declaration() => {
                self.inline_declaration().map(StatementKind::Declaration)
            }
            SKIPPED => self.skipped(),
            _ => Ok(StatementKind::Empty),
        }
    }

    /// Whether a token that is no name starts an assignment or a call, as in `(x as TShape).Draw`.
    fn starts_designator(&self) -> bool {
        use Kind::*;
        match self.kind() {
            _ if !self.has_objects() => false,
            At => self.peek(1) == Identifier,
            StringKeyword | File => self.peek(1) == LeftParen,
            String => self.has_classes() && self.peek(1) == Dot,
            _ => {
                let mut open = 0;
                let closer = (0..).find(|&ahead| {
                    let kind = self.peek(ahead);
                    open += i32::from(kind == LeftParen) - i32::from(kind == RightParen);
                    open == 0 || matches!(kind, Semicolon | END_OF_TEXT)
                });
                let next = self.peek(closer.unwrap_or(0) + 1);
                let is_call = next == Semicolon && self.has_classes() && self.peek(2) == LeftParen;
                open == 0
                    && (is_call || matches!(next, Dot | Caret | LeftBracket | LeftParen | Assign))
            }
        }
    }

    fn at_inline_declaration(&self) -> bool {
        self.tokens.rules.has_delphi_syntax && self.peek(1) == Kind::Identifier
    }

    fn protected(&mut self) -> Parse<StatementKind> {
        self.feature(Feature::Exceptions)?;
        let opener = self.open();
        let body = self.statements_before(&[Kind::Except, Kind::Finally], opener)?;
        if self.bump().kind == Kind::Finally {
            return Ok(StatementKind::TryFinally(body, self.statements(Kind::End, opener)?));
        }
        let mut except = Box::new(Except { handlers: Vec::new(), otherwise: None });
        if self.at_handler() {
            self.list(true, |parser| parser.handler(&mut except.handlers, opener))?;
            if !self.eat(Kind::Else) {
                self.close(Kind::End, opener)?;
                return Ok(StatementKind::TryExcept(body, except));
            }
        }
        except.otherwise = Some(self.statements(Kind::End, opener)?);
        Ok(StatementKind::TryExcept(body, except))
    }

    fn at_handler(&self) -> bool {
        self.word() == "on" && self.peek(1) == Kind::Identifier
    }

    fn handler(&mut self, all: &mut Vec<Handler>, opener: usize) -> Parse<bool> {
        if self.at_handler() {
            let (start, mut name) = (self.bump().span, None);
            if self.peek(1) == Kind::Colon {
                name = Some(self.name()?);
                self.bump();
            }
            let ty = self.type_name()?;
            self.expect(Kind::Do)?;
            all.push(Handler { name, ty, body: self.statement()?, span: self.since(start) });
        } else if self.at(SKIPPED) {
            self.statement()?;
        }
        self.separator(&[Kind::End, Kind::Else], opener)
    }

    fn raise(&mut self) -> Parse<StatementKind> {
        use Kind::*;
        self.feature(Feature::Exceptions)?;
        self.bump();
        if matches!(self.kind(), Semicolon | End | Else | Until | Except | Finally | Finalization) {
            return Ok(StatementKind::Raise(None, Vec::new()));
        }
        let exception = Some(Box::new(self.expression()?));
        if self.word() != "at" {
            return Ok(StatementKind::Raise(exception, Vec::new()));
        }
        self.bump();
        Ok(StatementKind::Raise(exception, self.commas(Self::expression)?))
    }

    /// `asm ... end`, and the registers that it changes.
    fn asm(&mut self) -> Parse<StatementKind> {
        self.feature(Feature::Assembler)?;
        let opener = self.open();
        while !matches!(self.kind(), Kind::End | END_OF_TEXT) {
            self.bump();
        }
        self.close(Kind::End, opener)?;
        if self.at(Kind::LeftBracket) {
            self.factor()?;
        }
        Ok(StatementKind::Asm)
    }

    /// The body of a routine that is all `asm`.
    pub(super) fn asm_body(&mut self) -> Parse<Vec<Statement>> {
        let start = self.current.span;
        Ok(vec![Statement { kind: self.asm()?, span: self.since(start) }])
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
        // The standard does not reserve these words.
        let starts_more =
            matches!(self.peek(1), Identifier | Begin | If | Case | While | Repeat | For | With);
        match self.word() {
            _ if self.has_objects() => {}
            "try" | "raise" if starts_more => self.feature(Feature::Exceptions)?,
            "asm" if starts_more => self.feature(Feature::Assembler)?,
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
                let ends = matches!(
                    self.kind(),
                    Semicolon
                        | End
                        | Else
                        | Until
                        | Kind::Except
                        | Kind::Finally
                        | Kind::Finalization
                );
                if !is_call && !ends && !matches!(target.kind, ExpressionKind::Inherited(_)) {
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
        let start = self.bump().span;
        if self.at(Kind::Identifier)
            && matches!(self.peek(1), Kind::LeftParen | Kind::Dot)
            && self.has_objects()
        {
            self.feature(Feature::ComputedCounters)?;
            let first = Name { symbol: self.current.data, span: self.current.span };
            let (place, kind) = (Box::new(self.factor()?), self.loop_over(first)?);
            return Ok(StatementKind::ForPlace(
                place,
                Box::new(Statement { kind, span: self.since(start) }),
            ));
        }
        if !self.at(Kind::Var) || !self.at_inline_declaration() {
            return self.name().and_then(|variable| self.loop_over(variable));
        }
        let variables = self.inline_variables()?;
        let kind = self.loop_over(variables.names[0])?;
        Ok(StatementKind::ForVar(variables, Box::new(Statement { kind, span: self.since(start) })))
    }

    /// What follows the variable of a `for`.
    fn loop_over(&mut self, variable: Name) -> Parse<StatementKind> {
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
        let mut records = vec![self.term()?];
        while self.eat(Kind::Comma) {
            self.descend()?;
            records.push(self.term()?);
        }
        self.expect(Kind::Do)?;
        let body = self.body()?;
        self.depth = depth;
        Ok(StatementKind::With(records, body))
    }
}
