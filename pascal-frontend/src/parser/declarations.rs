//! The productions for blocks and their sections of declarations.

use retract_scanner::Value;

use super::{Parse, Parser, trim};
use crate::Extension;
use crate::diagnostic::{Feature, Wanted};
use crate::syntax::{
    Block, Constant, Declaration, DeclarationKind, Directive, Export, Expression, ExpressionKind,
    Name, Type, TypeKind, Variables,
};
use crate::tokens::{Kind, SKIPPED};

/// The symbols of numbered labels start here, above those of all names.
const FIRST_NUMBER: u32 = 1 << 31;

/// Where a declaration stands. Only in a block do routines have blocks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Level {
    Block,
    Interface,
    Members,
}

impl Parser<'_> {
    pub(super) fn block(&mut self) -> Parse<Block> {
        self.descend()?;
        let declarations = self.declarations(Level::Block)?;
        let (opener, begin) = (self.position, self.current.span);
        let body = if self.at(Kind::Asm) {
            self.asm_body()?
        } else {
            if !self.eat(Kind::Begin) {
                self.missing(Wanted::Declaration, None)?;
            }
            self.statements(Kind::End, opener)?
        };
        self.depth -= 1;
        Ok(Block { declarations, body, begin, end: self.previous })
    }

    pub(super) fn declarations(&mut self, level: Level) -> Parse<Vec<Declaration>> {
        let (mut all, mut latest) = (Vec::new(), 0);
        self.list(false, |parser| parser.declaration(level, &mut all, &mut latest))?;
        trim(&mut all);
        Ok(all)
    }

    /// Reads a section or a routine, if one is next. `latest` is the rank of those so far in the
    /// standard's order.
    fn declaration(
        &mut self,
        level: Level,
        all: &mut Vec<Declaration>,
        latest: &mut u8,
    ) -> Parse<bool> {
        let start = self.current.span;
        let (rank, kind) = match self.kind() {
            Kind::Label => (1, self.labels()),
            Kind::Const | Kind::Resourcestring => {
                (2, self.section(Self::constant).map(DeclarationKind::Constants))
            }
            Kind::Type => (3, self.section(Self::type_definition).map(DeclarationKind::Types)),
            Kind::Var => (4, self.section(Self::variables).map(DeclarationKind::Variables)),
            Kind::Threadvar => (4, self.thread_variables()),
            Kind::Property => return self.global_properties(all),
            Kind::Exports => (5, self.exports()),
            _ if self.at_routine() || self.at_attribute() => {
                (5, self.routine(level).map(DeclarationKind::Routine))
            }
            _ => return Ok(self.eat(SKIPPED)),
        };
        let kind = kind?;
        if rank < *latest || rank == *latest && rank < 5 {
            self.extension(Extension::SectionOrder, start);
        }
        *latest = rank.max(*latest);
        all.push(Declaration { kind, span: self.since(start) });
        Ok(true)
    }

    fn thread_variables(&mut self) -> Parse<DeclarationKind> {
        self.feature(Feature::Threads)?;
        let span = self.current.span;
        let mut all = self.section(Self::variables)?;
        for variables in &mut all {
            variables.directives.push(Directive { word: "threadvar", arguments: Vec::new(), span });
        }
        Ok(DeclarationKind::Variables(all))
    }

    /// Outside a type, one `property` starts a section of them.
    fn global_properties(&mut self, all: &mut Vec<Declaration>) -> Parse<bool> {
        self.feature(Feature::GlobalProperties)?;
        let mut start = self.bump().span;
        loop {
            let kind = DeclarationKind::Property(self.property(Vec::new())?);
            all.push(Declaration { kind, span: self.since(start) });
            if !self.at(Kind::Identifier) || self.at_routine() {
                return Ok(true);
            }
            start = self.current.span;
        }
    }

    fn exports(&mut self) -> Parse<DeclarationKind> {
        self.feature(Feature::Libraries)?;
        self.bump();
        let all = self.commas(|parser| {
            let first = parser.name()?;
            let mut name = Expression { kind: ExpressionKind::Name(first), span: first.span };
            while parser.at(Kind::Dot) {
                name = parser.selector(name)?;
            }
            let (parameters, mut directives) = (parser.parenthesised_parameters()?, Vec::new());
            loop {
                directives.push(match parser.word() {
                    "name" => parser.directive("name", 1)?,
                    "index" => parser.directive("index", 1)?,
                    "resident" => parser.directive("resident", 0)?,
                    _ => return Ok(Export { name, parameters, directives }),
                });
            }
        })?;
        self.expect(Kind::Semicolon)?;
        Ok(DeclarationKind::Exports(all))
    }

    fn labels(&mut self) -> Parse<DeclarationKind> {
        self.bump();
        let labels = self.commas(Self::label)?;
        self.expect(Kind::Semicolon)?;
        Ok(DeclarationKind::Labels(labels))
    }

    pub(super) fn label(&mut self) -> Parse<Name> {
        if !self.at(Kind::Integer) {
            let name = self.name_as(Wanted::Label)?;
            self.was_extension(Extension::NamedLabel);
            return Ok(name);
        }
        let token = self.bump();
        let number = match self.tokens.values.get(token.data as usize) {
            Some(&Value::Integer(number)) => number,
            _ => 0,
        };
        if number > 9999 {
            self.was_extension(Extension::LargeLabel);
        }
        Ok(Name { symbol: FIRST_NUMBER | number as u32, span: token.span })
    }

    /// A keyword, then one item or more, each with its `;`.
    pub(super) fn section<T>(&mut self, item: fn(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        let keyword = self.bump().kind;
        let mut all = Vec::new();
        self.list(false, |parser| {
            if !parser.eat(SKIPPED) {
                all.push(item(parser)?);
                parser.expect(Kind::Semicolon)?;
            }
            Ok(parser.section_goes_on(keyword))
        })?;
        trim(&mut all);
        Ok(all)
    }

    fn section_goes_on(&self, keyword: Kind) -> bool {
        let ahead = self.after_attributes();
        if self.peek(ahead) != Kind::Identifier || self.at_routine() {
            return self.at(SKIPPED);
        }
        if !self.in_members {
            return true;
        }
        // A field or a visibility ends a section among members.
        match self.peek(ahead + 1) {
            Kind::Equal | Kind::Less => true,
            Kind::Colon if keyword == Kind::Const => self.has_value(ahead),
            _ => self.at_generic(),
        }
    }

    /// Whether a `=` comes between the token `ahead` and the next `;`.
    fn has_value(&self, ahead: usize) -> bool {
        let ends = |kind: &Kind| matches!(kind, Kind::Equal | Kind::Semicolon | Kind::EndOfText);
        (ahead..).map(|ahead| self.peek(ahead)).find(ends) == Some(Kind::Equal)
    }

    pub(super) fn constant(&mut self) -> Parse<Constant> {
        let mut directives = self.attributes()?;
        let name = self.name()?;
        if !self.eat(Kind::Colon) {
            self.expect(Kind::Equal)?;
            let value = self.constant_expression(Self::expression)?;
            self.hints(&mut directives)?;
            return Ok(Constant { name, ty: None, value, directives });
        }
        let ty = self.ty()?;
        self.extension(Extension::TypedConstant, name.span.to(ty.span));
        self.hints(&mut directives)?;
        self.expect(Kind::Equal)?;
        let value = self.initial_value()?;
        self.variable_directives(&mut directives)?;
        Ok(Constant { name, ty: Some(ty), value, directives })
    }

    pub(super) fn type_definition(&mut self) -> Parse<(Name, Type)> {
        let mut directives = self.attributes()?;
        if self.at_generic() {
            self.feature(Feature::Generics)?;
            self.bump();
        }
        let name = self.name()?;
        let parameters = self.type_parameters()?;
        self.expect(Kind::Equal)?;
        let mut ty = self.ty()?;
        if !parameters.is_empty() {
            let span = parameters[0].names[0].span.to(ty.span);
            ty = TypeKind::Generic(parameters, Box::new(ty)).at(span);
        }
        if self.hints_follow() {
            self.bump();
        }
        self.hints(&mut directives)?;
        ty.directives = directives;
        Ok((name, ty))
    }

    fn variables(&mut self) -> Parse<Variables> {
        let mut directives = self.attributes()?;
        let names = self.commas(Self::name)?;
        self.expect(Kind::Colon)?;
        let ty = self.ty()?;
        self.variable_directives(&mut directives)?;
        let mut initial = None;
        if self.eat(Kind::Equal) {
            self.was_extension(Extension::InitialValue);
            initial = Some(self.initial_value()?);
            self.variable_directives(&mut directives)?;
        }
        Ok(Variables { names, ty, initial, directives })
    }

    /// What follows `var` among statements or after `for`, up to the value.
    pub(super) fn inline_variables(&mut self) -> Parse<Box<Variables>> {
        self.feature(Feature::InlineVariables)?;
        self.bump();
        let names = self.commas(Self::name)?;
        let ty = match self.kind() {
            Kind::Assign | Kind::In => TypeKind::Omitted.at(self.previous.after()),
            _ => self.expect(Kind::Colon).and_then(|()| self.ty())?,
        };
        Ok(Box::new(Variables { names, ty, initial: None, directives: Vec::new() }))
    }

    /// `var` or `const` among statements.
    pub(super) fn inline_declaration(&mut self) -> Parse<Box<Declaration>> {
        let start = self.current.span;
        let kind = if self.at(Kind::Var) {
            let mut variables = self.inline_variables()?;
            if self.eat(Kind::Assign) {
                variables.initial = Some(self.expression()?);
            }
            DeclarationKind::Variables(vec![*variables])
        } else {
            self.feature(Feature::InlineVariables)?;
            self.bump();
            DeclarationKind::Constants(vec![self.constant()?])
        };
        Ok(Box::new(Declaration { kind, span: self.since(start) }))
    }

    fn initial_value(&mut self) -> Parse<Expression> {
        self.in_initial_value = true;
        let value = self.expression();
        self.in_initial_value = false;
        value
    }
}
